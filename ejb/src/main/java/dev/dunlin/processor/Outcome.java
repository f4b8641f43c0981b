package dev.dunlin.processor;

import java.time.Instant;

/** What a processor says of a charge or a refund. */
public sealed interface Outcome {
  /** The failure code of a charge that was stopped on Dunlin's request. */
  String CANCELLED = "cancelled";

  /** The money has moved. */
  record Succeeded(String reference) implements Outcome {}

  /** The money will not move. After a hard decline the same method must not be tried again. */
  record Failed(String code, boolean isHardDecline) implements Outcome {}

  /** The processor is still working on it, and expects to know by the given time. */
  record Pending(Instant expectedAt) implements Outcome {}

  /** It waits for the customer. */
  record RequiresAction() implements Outcome {}

  /** No answer came, so the money may or may not have moved. */
  record Unknown() implements Outcome {}
}
