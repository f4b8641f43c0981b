package dev.dunlin.invoice;

/** An invoice's states, and the moves between them. Only a returned charge undoes a payment. */
public enum InvoiceStatus {
  DRAFT,
  OPEN,
  PAST_DUE,
  PAID,
  VOID,
  UNCOLLECTIBLE;

  boolean canBecome(InvoiceStatus next) {
    return switch (this) {
      case DRAFT -> next == OPEN || next == VOID;
      case OPEN -> next != DRAFT && next != OPEN;
      case PAST_DUE -> next == PAID || next == VOID || next == UNCOLLECTIBLE;
      case UNCOLLECTIBLE -> next == PAID;
      case PAID, VOID -> false;
    };
  }

  /** Finalized, unpaid and not given up on. */
  public boolean isOutstanding() {
    return this == OPEN || this == PAST_DUE;
  }
}
