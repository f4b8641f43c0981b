package dev.dunlin.mail;

import dev.dunlin.platform.Settings;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The settings under {@code dunlin.mail.}. */
public record SmtpSettings(
    String host,
    int port,
    Security security,
    @Nullable String user,
    @Nullable String password,
    String from,
    int timeoutSeconds) {
  /** With {@code STARTTLS}, a server that does not offer it is sent nothing. */
  public enum Security {
    STARTTLS(587),
    TLS(465),
    NONE(25);

    private final int usualPort;

    Security(int usualPort) {
      this.usualPort = usualPort;
    }
  }

  /** Empty if no host is set. */
  static Optional<SmtpSettings> read() {
    return Settings.text("mail.host").map(SmtpSettings::read);
  }

  private static SmtpSettings read(String host) {
    Security security =
        Settings.parse(
            "mail.security",
            "starttls",
            "starttls, tls or none",
            text -> Security.valueOf(text.toUpperCase(Locale.ROOT)));
    return new SmtpSettings(
        host,
        Settings.positive("mail.port", security.usualPort),
        security,
        Settings.text("mail.user").orElse(null),
        Settings.text("mail.password").orElse(null),
        Settings.parse(
            "mail.from",
            "",
            "the address that emails are sent from",
            text ->
                MimeEmail.address(text).orElseThrow(IllegalArgumentException::new).getAddress()),
        Settings.positive("mail.timeout.seconds", 30));
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }
}
