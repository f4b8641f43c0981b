package dev.dunlin.payment.restore;

import dev.dunlin.processor.Gateway;

/** What becomes of a charge or a refund, once its processor has been asked about its reference. */
public sealed interface Verdict {
  /** It was made before the restore, as this. */
  record Adopt(Gateway.Found found) implements Verdict {}

  /** It has not been made. */
  record Send() implements Verdict {}

  /** A person must decide. The sentences say why, and what to check. */
  record Doubt(String why) implements Verdict {}
}
