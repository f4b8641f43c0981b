package dev.dunlin.mandate;

/** Fired in the transaction in which a mandate's limits change. */
public record MandateChanged(MandateView mandate, MandateLimits before) {}
