package dev.dunlin.webhook.destination.kafka;

import java.security.Provider;
import java.security.Security;
import java.util.Map;
import javax.security.auth.callback.CallbackHandler;
import javax.security.sasl.SaslClient;
import javax.security.sasl.SaslException;
import org.apache.kafka.common.security.auth.AuthenticateCallbackHandler;
import org.apache.kafka.common.security.scram.internals.ScramSaslClient;
import org.jspecify.annotations.Nullable;

/**
 * Kafka asks the JVM for a SCRAM client, and would get the application server's, or that of another
 * deployment. This comes before those, for this deployment's producers only.
 */
public final class OwnScram extends ScramSaslClient.ScramSaslClientFactory {
  private static final class Registration extends Provider {
    private static final long serialVersionUID = 1L;

    Registration() {
      super(
          "Dunlin-SCRAM-" + System.identityHashCode(OwnScram.class),
          "1",
          "SCRAM for Kafka destinations");
      put("SaslClientFactory.SCRAM-SHA-256", OwnScram.class.getName());
      put("SaslClientFactory.SCRAM-SHA-512", OwnScram.class.getName());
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
    return callbacks instanceof AuthenticateCallbackHandler
        ? super.createSaslClient(
            mechanisms, authorizationId, protocol, server, properties, callbacks)
        : null;
  }
}
