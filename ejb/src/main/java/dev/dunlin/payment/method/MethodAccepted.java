package dev.dunlin.payment.method;

import dev.dunlin.platform.link.LinkKind;
import java.util.List;

/**
 * Fired when a method that a customer gave on a page has worked, or needs no proof.
 *
 * @param invoiceIds those that it has just paid
 */
public record MethodAccepted(
    LinkKind page, String customerId, String methodId, List<String> invoiceIds) {}
