package dev.dunlin.mail;

import static java.util.Objects.requireNonNull;

import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import java.io.UnsupportedEncodingException;
import java.net.IDN;
import java.util.Optional;

/** An email as it goes over the wire: text and HTML as alternatives. */
final class MimeEmail extends MimeMessage {
  private static final String CHARSET = "UTF-8";

  private final String messageId;

  MimeEmail(Session session, String from, InternetAddress to, EmailView email)
      throws MessagingException, UnsupportedEncodingException {
    super(session);
    messageId = "<" + email.id() + from.substring(from.lastIndexOf('@')) + ">";
    setFrom(new InternetAddress(from, email.fromName(), CHARSET));
    setRecipient(RecipientType.TO, to);
    Optional<InternetAddress> replyTo =
        Optional.ofNullable(email.replyTo()).flatMap(MimeEmail::address);
    if (replyTo.isPresent()) {
      setReplyTo(new InternetAddress[] {replyTo.get()});
    }
    setSubject(email.subject(), CHARSET);
    // Keeps out-of-office replies away.
    setHeader("Auto-Submitted", "auto-generated");
    setContent(
        new MimeMultipart(
            "alternative",
            part(requireNonNull(email.text()), "plain"),
            part(requireNonNull(email.html()), "html")));
    saveChanges();
  }

  /** Exactly one mailbox, in ASCII: SMTP commands are bytes, and other text would be mangled. */
  static Optional<InternetAddress> address(String text) {
    try {
      int domain = text.lastIndexOf('@') + 1;
      String ascii = text.substring(0, domain) + IDN.toASCII(text.substring(domain));
      InternetAddress address = new InternetAddress(ascii, true);
      return ascii.matches("[ -~]+") && !address.isGroup() && ascii.equals(address.getAddress())
          ? Optional.of(address)
          : Optional.empty();
    } catch (AddressException | IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }

  /** The same on every attempt, so that a mailbox can drop a copy sent after a lost answer. */
  @Override
  protected void updateMessageID() throws MessagingException {
    setHeader("Message-ID", messageId);
  }

  private static MimeBodyPart part(String content, String subtype) throws MessagingException {
    MimeBodyPart part = new MimeBodyPart();
    part.setText(content, CHARSET, subtype);
    return part;
  }
}
