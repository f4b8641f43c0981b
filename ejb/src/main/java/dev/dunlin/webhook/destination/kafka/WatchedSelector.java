package dev.dunlin.webhook.destination.kafka;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.metrics.Metrics;
import org.apache.kafka.common.network.ChannelBuilder;
import org.apache.kafka.common.network.ChannelState;
import org.apache.kafka.common.network.KafkaChannel;
import org.apache.kafka.common.network.Selector;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.internals.LogContext;

/** A producer's sockets. Notes why they fail, and refuses answers that would fill the heap. */
final class WatchedSelector extends Selector {
  static final int LARGEST_ANSWER_BYTES = 4 << 20;

  private static final Duration IDLE = Duration.ofMinutes(9);

  private final ConnectionFailures failures;
  private volatile boolean isAbandoned;
  private final Map<String, String> brokers = new HashMap<>();

  WatchedSelector(ChannelBuilder channels, ConnectionFailures failures, LogContext log) {
    super(
        LARGEST_ANSWER_BYTES,
        IDLE.toMillis(),
        new Metrics(),
        Time.SYSTEM,
        "producer",
        Map.of(),
        false,
        channels,
        log);
    this.failures = failures;
  }

  @Override
  public void connect(String id, InetSocketAddress address, int sendBuffer, int receiveBuffer)
      throws IOException {
    String broker = address.getHostString() + ":" + address.getPort();
    brokers.put(id, broker);
    try {
      super.connect(id, address, sendBuffer, receiveBuffer);
    } catch (IOException failure) {
      failures.add(KafkaFailures.unreachable(broker));
      throw failure;
    }
  }

  @Override
  public void poll(long timeoutMillis) throws IOException {
    if (isAbandoned) {
      hangUp();
      return;
    }
    super.poll(timeoutMillis);
    disconnected()
        .forEach(
            (id, state) -> {
              if (state.state() != ChannelState.State.EXPIRED) {
                failures.add(KafkaFailures.disconnected(brokers.getOrDefault(id, id), state));
              }
            });
  }

  /** Ends all connections. A closing producer would otherwise wait out a silent broker. */
  void abandon() {
    isAbandoned = true;
    wakeup();
  }

  private void hangUp() throws IOException {
    List<String> ids = channels().stream().map(KafkaChannel::id).toList();
    ids.forEach(this::close);
    super.poll(0);
    ids.forEach(id -> disconnected().put(id, ChannelState.LOCAL_CLOSE));
  }
}
