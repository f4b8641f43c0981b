package dev.dunlin.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Instant;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SmtpConnectionTest {
  private static final String LOOPBACK = "127.0.0.1";

  private final GreenMail smtp = new GreenMail(new ServerSetup(0, LOOPBACK, "smtp").dynamicPort());

  @BeforeEach
  void start() {
    smtp.start();
    smtp.setUser("billing@example.com", "dunlin", "right");
  }

  @AfterEach
  void stop() {
    smtp.stop();
  }

  @Test
  void usersTextStaysInItsHeaderAndARepeatHasTheSameMessageId() throws Exception {
    String name = EmailContent.oneLine("\"Zoë\", <x@example.com>\r\nBcc: y@example.com");
    try (SmtpConnection connection = connection(SmtpSettings.Security.NONE, "right")) {
      connection.send(email("ap@example.com", name));
      connection.send(email("ap@example.com", name));
    }

    assertThat(smtp.getReceivedMessages()).hasSize(2);
    for (MimeMessage message : smtp.getReceivedMessages()) {
      assertThat(message.getSubject()).isEqualTo(name);
      assertThat(message.getFrom()).hasSize(1);
      assertThat(((InternetAddress) message.getFrom()[0]).getPersonal()).isEqualTo(name);
      assertThat(message.getHeader("Bcc")).isNull();
      assertThat(message.getMessageID()).isEqualTo("<em_1@example.com>");
    }
  }

  @ParameterizedTest
  @CsvSource({"STARTTLS, right, STARTTLS", "NONE, wrong, 535"})
  void nothingIsSentWithoutTheEncryptionOrTheLoginThatIsSet(
      SmtpSettings.Security security, String password, String why) {
    assertFails(connection(security, password), "ap@example.com", false, why);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a@example.com, b@example.com",
        "all: a@example.com;",
        "A <a@example.com>",
        "ačĊb@example.com",
        "nobody"
      })
  void anAddressThatIsNotOneMailboxFailsForGood(String address) {
    assertFails(connection(SmtpSettings.Security.NONE, "right"), address, true, "address");
  }

  @Test
  void aServerThatSaysNothingIsGivenUpOn() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByName(LOOPBACK))) {
      SmtpSettings settings =
          new SmtpSettings(
              LOOPBACK,
              silent.getLocalPort(),
              SmtpSettings.Security.NONE,
              null,
              null,
              "billing@example.com",
              1);
      assertFails(
          new SmtpConnection(settings, new SmtpCalls()), "ap@example.com", false, "timed out");
    }
  }

  /** This is how Fault Tolerance ends a step that has taken too long. */
  @Test
  void anInterruptionEndsTheWaitForTheServer() throws Exception {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByName(LOOPBACK))) {
      SmtpConnection connection =
          connection(silent.getLocalPort(), SmtpSettings.Security.NONE, "right");
      FutureTask<Boolean> sending =
          new FutureTask<>(
              () -> assertFails(connection, "ap@example.com", false, "ClosedByInterrupt"), true);
      Thread sender = new Thread(sending);
      sender.start();
      try (Socket accepted = silent.accept()) {
        accepted.getOutputStream().write("220 ready\r\n".getBytes(UTF_8));
        assertThat(accepted.getInputStream().read()).isEqualTo('E');
        sender.interrupt();

        assertThat(sending.get()).isTrue();
      }
    }
  }

  @Test
  void aServersCertificateIsChecked() {
    GreenMail secure = new GreenMail(new ServerSetup(0, LOOPBACK, "smtps").dynamicPort());
    secure.start();
    try {
      assertFails(
          connection(secure.getSmtps().getPort(), SmtpSettings.Security.TLS, "right"),
          "ap@example.com",
          false,
          "certification path");
    } finally {
      secure.stop();
    }
  }

  private void assertFails(SmtpConnection connection, String to, boolean forGood, String why) {
    try (connection) {
      assertThatThrownBy(() -> connection.send(email(to, "Acme")))
          .hasMessageContaining(why)
          .isInstanceOfSatisfying(
              SmtpFailure.class, failure -> assertThat(failure.isPermanent()).isEqualTo(forGood));
    }
    assertThat(smtp.getReceivedMessages()).isEmpty();
  }

  private SmtpConnection connection(SmtpSettings.Security security, String password) {
    return connection(smtp.getSmtp().getPort(), security, password);
  }

  private static SmtpConnection connection(
      int port, SmtpSettings.Security security, String password) {
    return new SmtpConnection(
        new SmtpSettings(LOOPBACK, port, security, "dunlin", password, "billing@example.com", 30),
        new SmtpCalls());
  }

  private static EmailView email(String to, String name) {
    return new EmailView(
        "em_1",
        "email",
        Instant.EPOCH,
        true,
        "test",
        null,
        null,
        to,
        name,
        null,
        name,
        EmailStatus.QUEUED,
        0,
        null,
        null,
        null,
        "Text",
        "<p>HTML</p>");
  }
}
