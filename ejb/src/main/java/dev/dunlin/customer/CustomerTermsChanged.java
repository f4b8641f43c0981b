package dev.dunlin.customer;

/** Fired when a customer's coupon or tax exemption has been set, changed or removed. */
public record CustomerTermsChanged(Customer customer, boolean couponChanged) {}
