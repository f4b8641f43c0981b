package dev.dunlin.customer;

import dev.dunlin.platform.work.Dispatch;

/** Fired in the transaction that deletes a customer, so that all billing of them stops with it. */
public record CustomerDeleted(Customer customer, Dispatch dispatch) {}
