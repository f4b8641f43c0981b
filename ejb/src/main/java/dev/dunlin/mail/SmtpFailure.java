package dev.dunlin.mail;

/** Why an email was not accepted, in words that are stored and shown. */
final class SmtpFailure extends Exception {
  private static final long serialVersionUID = 1L;
  private static final int MAX_LENGTH = 500;

  private final boolean permanent;

  SmtpFailure(String why, boolean permanent) {
    super(EmailContent.oneLine(why.substring(0, Math.min(why.length(), MAX_LENGTH))));
    this.permanent = permanent;
  }

  /** The recipient is refused, so another attempt would end the same way. */
  boolean isPermanent() {
    return permanent;
  }
}
