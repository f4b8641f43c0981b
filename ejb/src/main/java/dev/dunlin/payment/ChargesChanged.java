package dev.dunlin.payment;

import dev.dunlin.platform.work.Dispatch;
import java.util.List;

/**
 * Fired in the transaction in which charges of invoices succeed, fail or begin to wait for the
 * customer.
 */
public record ChargesChanged(List<ChargeView> charges, Dispatch dispatch) {}
