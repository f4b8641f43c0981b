package dev.dunlin.webhook.destination.kafka;

import static java.util.Objects.requireNonNull;

import dev.dunlin.webhook.destination.KafkaSettings;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.UUID;
import javax.security.auth.Subject;
import javax.security.auth.login.AppConfigurationEntry;
import javax.security.auth.login.Configuration;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.network.ConnectionMode;
import org.apache.kafka.common.network.SaslChannelBuilder;
import org.apache.kafka.common.network.TransportLayer;
import org.apache.kafka.common.security.JaasContext;
import org.apache.kafka.common.security.auth.AuthenticateCallbackHandler;
import org.apache.kafka.common.security.auth.SecurityProtocol;
import org.apache.kafka.common.security.authenticator.SaslClientAuthenticator;
import org.apache.kafka.common.security.plain.PlainLoginModule;
import org.apache.kafka.common.security.scram.ScramLoginModule;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.internals.LogContext;

/** Connections that sign in. The credentials are handed over as values, and never as JAAS text. */
final class SaslChannels extends SaslChannelBuilder {
  static {
    KafkaScramProvider.register();
  }

  SaslChannels(KafkaSettings settings, LogContext log) {
    super(
        ConnectionMode.CLIENT,
        Map.of(mechanism(settings), login(settings)),
        settings.usesTls() ? SecurityProtocol.SASL_SSL : SecurityProtocol.SASL_PLAINTEXT,
        null,
        false,
        mechanism(settings),
        null,
        null,
        null,
        Time.SYSTEM,
        log,
        null);
  }

  static String mechanism(KafkaSettings settings) {
    return requireNonNull(settings.saslMechanism()).name().replace('_', '-');
  }

  @Override
  protected SaslClientAuthenticator buildClientAuthenticator(
      Map<String, ?> settings,
      AuthenticateCallbackHandler callbacks,
      String id,
      String host,
      String principal,
      TransportLayer transport,
      Subject subject) {
    return super.buildClientAuthenticator(
        settings, callbacks, id, host, principal, capped(transport), subject);
  }

  /**
   * While it signs in, Kafka allocates as much as an answer's first four bytes say, which is
   * hundreds of megabytes when the port speaks TLS or HTTP. Those bytes are read into a buffer of
   * their own.
   */
  private static TransportLayer capped(TransportLayer transport) {
    return (TransportLayer)
        Proxy.newProxyInstance(
            TransportLayer.class.getClassLoader(),
            new Class<?>[] {TransportLayer.class},
            (proxy, method, arguments) -> {
              Object result;
              try {
                result = method.invoke(transport, arguments);
              } catch (InvocationTargetException failure) {
                throw requireNonNull(failure.getCause());
              }
              if (method.getName().equals("read")
                  && arguments[0] instanceof ByteBuffer size
                  && size.capacity() == Integer.BYTES
                  && !size.hasRemaining()
                  && size.getInt(0) > WatchedSelector.LARGEST_ANSWER_BYTES) {
                throw new IOException("The answer is too long to be a broker's");
              }
              return result;
            });
  }

  private static JaasContext login(KafkaSettings settings) {
    AppConfigurationEntry entry =
        new AppConfigurationEntry(
            (settings.saslMechanism() == KafkaSettings.SaslMechanism.PLAIN
                    ? PlainLoginModule.class
                    : ScramLoginModule.class)
                .getName(),
            AppConfigurationEntry.LoginModuleControlFlag.REQUIRED,
            Map.of(
                "username",
                requireNonNull(settings.username()),
                "password",
                requireNonNull(settings.password())));
    Configuration configuration =
        new Configuration() {
          @Override
          public AppConfigurationEntry[] getAppConfigurationEntry(String name) {
            return new AppConfigurationEntry[] {entry};
          }
        };
    // Kafka shares a login among all producers whose last argument here is equal.
    return new JaasContext(
        "KafkaClient",
        JaasContext.Type.CLIENT,
        configuration,
        new Password(UUID.randomUUID().toString()));
  }
}
