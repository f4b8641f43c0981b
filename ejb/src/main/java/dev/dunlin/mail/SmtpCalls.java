package dev.dunlin.mail;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import java.time.temporal.ChronoUnit;
import org.eclipse.microprofile.faulttolerance.Bulkhead;
import org.eclipse.microprofile.faulttolerance.Retry;
import org.eclipse.microprofile.faulttolerance.Timeout;

/**
 * The limits on talking to the SMTP server. {@code dunlin.mail.timeout.seconds} bounds each wait
 * for it, and the timeouts here a whole step, against a server that answers a little at a time.
 */
@ApplicationScoped
public class SmtpCalls {
  /** Each call holds a worker. Emails are given no more workers than this, so none is refused. */
  static final int AT_ONCE = 2;

  private static final int LONGEST_STEP_MINUTES = 5;

  /** No email has been sent yet, so it is repeated once if it fails quickly. */
  @Bulkhead(AT_ONCE)
  @Timeout(value = LONGEST_STEP_MINUTES, unit = ChronoUnit.MINUTES)
  @Retry(
      maxRetries = 1,
      delay = 200,
      maxDuration = 3000,
      retryOn = MessagingException.class,
      abortOn = AuthenticationFailedException.class)
  public void connect(Transport transport, SmtpSettings settings) throws MessagingException {
    transport.connect(settings.host(), settings.port(), settings.user(), settings.password());
  }

  /** Not repeated here, since the server may have taken the email. */
  @Bulkhead(AT_ONCE)
  @Timeout(value = LONGEST_STEP_MINUTES, unit = ChronoUnit.MINUTES)
  public void send(Transport transport, Message email, InternetAddress to)
      throws MessagingException {
    transport.sendMessage(email, new InternetAddress[] {to});
  }

  @Timeout(value = LONGEST_STEP_MINUTES, unit = ChronoUnit.MINUTES)
  public void quit(Transport transport) throws MessagingException {
    transport.close();
  }
}
