package dev.dunlin.webhook.format;

/** What checking an incoming webhook found. */
public enum VerificationResult {
  VERIFIED,
  /** A header that the format needs is absent or unreadable. */
  SIGNATURE_MISSING,
  SIGNATURE_INVALID,
  /** The signature is right, but its time is too far from now. */
  TIMESTAMP_OUTSIDE_TOLERANCE
}
