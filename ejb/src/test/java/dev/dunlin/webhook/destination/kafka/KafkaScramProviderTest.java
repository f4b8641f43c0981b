package dev.dunlin.webhook.destination.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import javax.security.auth.callback.Callback;
import javax.security.auth.callback.NameCallback;
import javax.security.auth.callback.PasswordCallback;
import javax.security.auth.login.AppConfigurationEntry;
import javax.security.sasl.SaslClient;
import javax.security.sasl.SaslException;
import org.apache.kafka.common.security.auth.AuthenticateCallbackHandler;
import org.junit.jupiter.api.Test;

class KafkaScramProviderTest {
  private static final String[] MECHANISM = {"SCRAM-SHA-256"};

  private static final class Credentials implements AuthenticateCallbackHandler {
    @Override
    public void handle(Callback[] callbacks) {
      for (Callback callback : callbacks) {
        if (callback instanceof NameCallback name) {
          name.setName("user");
        } else if (callback instanceof PasswordCallback password) {
          password.setPassword("password".toCharArray());
        }
      }
    }

    @Override
    public void configure(
        Map<String, ?> settings, String mechanism, List<AppConfigurationEntry> entries) {}

    @Override
    public void close() {}
  }

  @Test
  void aBrokerMayAskForNoMoreIterationsThanKafkaAllows() throws SaslException {
    assertThat(proofAfter(16_384)).contains(",p=");
    assertThatThrownBy(() -> proofAfter(16_385))
        .isInstanceOf(SaslException.class)
        .hasMessageContaining("more than 16384");
  }

  @Test
  void otherUsersOfSaslAreLeftToTheirOwnProviders() throws SaslException {
    assertThat(
            new KafkaScramProvider()
                .createSaslClient(MECHANISM, null, "remote", "host", Map.of(), callbacks -> {}))
        .isNull();
  }

  private static String proofAfter(int iterations) throws SaslException {
    SaslClient client =
        new KafkaScramProvider()
            .createSaslClient(MECHANISM, null, "kafka", "host", Map.of(), new Credentials());
    String nonce =
        new String(client.evaluateChallenge(new byte[0]), UTF_8).replaceFirst(".*,r=", "");
    return new String(
        client.evaluateChallenge(
            ("r=" + nonce + "more,s=c2FsdA==,i=" + iterations).getBytes(UTF_8)),
        UTF_8);
  }
}
