package dev.dunlin.webhook.destination.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.NoSuchAlgorithmException;
import java.security.Provider;
import java.security.Security;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.security.auth.callback.CallbackHandler;
import javax.security.sasl.SaslClient;
import javax.security.sasl.SaslException;
import org.apache.kafka.common.security.auth.AuthenticateCallbackHandler;
import org.apache.kafka.common.security.scram.internals.ScramMechanism;
import org.apache.kafka.common.security.scram.internals.ScramSaslClient;
import org.jspecify.annotations.Nullable;

/**
 * Kafka asks the JVM for a SCRAM client, and would get the application server's, or that of another
 * deployment. This comes before those, for this deployment's producers only.
 */
public final class KafkaScramProvider extends ScramSaslClient.ScramSaslClientFactory {
  /** The broker says how often to hash, and could otherwise keep a core busy for an hour. */
  private static final class Bounded extends ScramSaslClient {
    private static final Pattern ITERATIONS = Pattern.compile(",i=(\\d+)");

    private final int most;

    Bounded(ScramMechanism mechanism, CallbackHandler callbacks) throws NoSuchAlgorithmException {
      super(mechanism, callbacks);
      most = mechanism.maxIterations();
    }

    @Override
    public byte[] evaluateChallenge(byte[] challenge) throws SaslException {
      Matcher asked = ITERATIONS.matcher(challenge == null ? "" : new String(challenge, UTF_8));
      while (asked.find()) {
        if (asked.group(1).length() > 9 || Integer.parseInt(asked.group(1)) > most) {
          throw new SaslException("The broker asks for more than " + most + " SCRAM iterations");
        }
      }
      return super.evaluateChallenge(challenge);
    }
  }

  private static final class Registration extends Provider {
    private static final long serialVersionUID = 1L;

    Registration() {
      super(
          "Dunlin-SCRAM-" + System.identityHashCode(KafkaScramProvider.class),
          "1",
          "SCRAM for Kafka destinations");
      put("SaslClientFactory.SCRAM-SHA-256", KafkaScramProvider.class.getName());
      put("SaslClientFactory.SCRAM-SHA-512", KafkaScramProvider.class.getName());
    }
  }

  /** Doing so again changes nothing. */
  static void register() {
    Security.insertProviderAt(new Registration(), 1);
  }

  @Override
  public @Nullable SaslClient createSaslClient(
      String[] mechanisms,
      String authorizationId,
      String protocol,
      String server,
      Map<String, ?> properties,
      CallbackHandler callbacks)
      throws SaslException {
    if (!(callbacks instanceof AuthenticateCallbackHandler)) {
      return null;
    }
    try {
      return new Bounded(ScramMechanism.forMechanismName(mechanisms[0]), callbacks);
    } catch (NoSuchAlgorithmException missing) {
      throw new SaslException("This JVM lacks the mechanism's hash", missing);
    }
  }
}
