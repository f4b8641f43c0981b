package dev.dunlin.payment.method;

import java.util.List;

/** Fired when an order's invoices were paid with no charge to its card, which stays unproven. */
public record OrderLeftUntried(String methodId, List<String> invoiceIds) {}
