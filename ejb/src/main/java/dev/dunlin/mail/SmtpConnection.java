package dev.dunlin.mail;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Causes;
import dev.dunlin.platform.outside.CallGuard;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import java.io.UnsupportedEncodingException;
import java.util.Map;
import java.util.Properties;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.eclipse.microprofile.faulttolerance.exceptions.BulkheadException;
import org.eclipse.microprofile.faulttolerance.exceptions.TimeoutException;
import org.jspecify.annotations.Nullable;

/** One conversation with the SMTP server. It connects for the first email. */
final class SmtpConnection implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(SmtpConnection.class.getName());

  private final SmtpSettings settings;
  private final SmtpCalls calls;
  private final Session session;
  private @Nullable Transport transport;

  /** Once the server is out of reach, later emails fail at once rather than each wait for it. */
  private @Nullable SmtpFailure broken;

  SmtpConnection(SmtpSettings settings, SmtpCalls calls) {
    this.settings = settings;
    this.calls = calls;
    session = Session.getInstance(properties(settings));
  }

  void send(EmailView email) throws SmtpFailure {
    CallGuard.requireNothingHeld("the SMTP server");
    InternetAddress to =
        MimeEmail.address(email.to())
            .orElseThrow(
                () -> new SmtpFailure("The address is not one that SMTP can carry.", true));
    if (broken != null) {
      throw broken;
    }
    try {
      calls.send(connected(), new MimeEmail(session, settings.from(), to, email), to);
    } catch (SendFailedException refused) {
      boolean isBadRecipient =
          refused.getInvalidAddresses() != null && refused.getInvalidAddresses().length > 0;
      // Some servers hang up after a refusal, so the next email gets a new connection.
      close();
      throw new SmtpFailure(explain(refused), isBadRecipient);
    } catch (MessagingException | UnsupportedEncodingException unreachable) {
      broken = new SmtpFailure(explain(unreachable), false);
      throw broken;
    } catch (BulkheadException full) {
      broken = new SmtpFailure("Too many calls were waiting for the server.", false);
      throw broken;
    } catch (TimeoutException tooSlow) {
      broken = new SmtpFailure("The server took too long to answer.", false);
      throw broken;
    }
  }

  @Override
  public void close() {
    try {
      if (transport != null) {
        calls.quit(transport);
      }
    } catch (MessagingException | TimeoutException alreadyGone) {
      LOG.log(Level.FINE, "The SMTP server did not answer QUIT", alreadyGone);
    }
    transport = null;
  }

  private Transport connected() throws MessagingException {
    if (transport == null) {
      transport = session.getTransport("smtp");
      calls.connect(transport, settings);
    }
    return transport;
  }

  private static String explain(Exception failure) {
    return Causes.of(failure)
        .map(cause -> requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName()))
        .distinct()
        .collect(Collectors.joining(": "));
  }

  private static Properties properties(SmtpSettings settings) {
    String timeout = Long.toString(settings.timeoutSeconds() * 1000L);
    String startsTls = Boolean.toString(settings.security() == SmtpSettings.Security.STARTTLS);
    Properties properties = new Properties();
    Map.of(
            "connectiontimeout", timeout,
            "timeout", timeout,
            "writetimeout", timeout,
            "auth", Boolean.toString(settings.user() != null),
            "starttls.enable", startsTls,
            "starttls.required", startsTls,
            "ssl.enable", Boolean.toString(settings.security() == SmtpSettings.Security.TLS),
            "socketFactory.fallback", "false",
            "ssl.checkserveridentity", "true")
        .forEach((key, value) -> properties.setProperty("mail.smtp." + key, value));
    properties.put("mail.smtp.socketFactory", new InterruptibleSockets());
    return properties;
  }
}
