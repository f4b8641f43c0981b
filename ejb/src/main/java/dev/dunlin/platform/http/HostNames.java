package dev.dunlin.platform.http;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Looks names up on threads of its own, since a lookup blocks and cannot be timed out. A name holds
 * one thread at most, however many calls wait for it, so a slow one delays no other.
 */
final class HostNames implements AutoCloseable {
  /** The system's resolver, or a test's. */
  interface Lookup {
    InetAddress[] addresses(String host) throws UnknownHostException;
  }

  private record Answer(List<InetAddress> addresses, long atNanos) {
    boolean isOlderThan(Duration age) {
      return System.nanoTime() - atNanos > age.toNanos();
    }
  }

  private static final int THREADS = 128;
  private static final Duration FRESH = Duration.ofSeconds(5);

  /**
   * Longer than any call, so that a connection always finds the answer that its call waited for.
   */
  private static final Duration KEPT = Duration.ofMinutes(10);

  private final Lookup lookup;
  private final Map<String, Answer> answers = new ConcurrentHashMap<>();
  private final Map<String, CompletableFuture<List<InetAddress>>> underWay =
      new ConcurrentHashMap<>();
  private final ThreadPoolExecutor threads =
      new ThreadPoolExecutor(
          THREADS, THREADS, 2, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), HostNames::daemon);

  HostNames(Lookup lookup) {
    this.lookup = lookup;
    threads.allowCoreThreadTimeOut(true);
  }

  CompletableFuture<List<InetAddress>> lookUp(String host) {
    String name = key(host);
    Answer known = answers.get(name);
    if (known != null && !known.isOlderThan(FRESH)) {
      return CompletableFuture.completedFuture(known.addresses());
    }
    return underWay.computeIfAbsent(name, this::start);
  }

  /** The last answer, without waiting. */
  List<InetAddress> known(String host) throws UnknownHostException {
    Answer known = answers.get(key(host));
    if (known == null) {
      throw new UnknownHostException(host);
    }
    return known.addresses();
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }

  private CompletableFuture<List<InetAddress>> start(String name) {
    CompletableFuture<List<InetAddress>> result = new CompletableFuture<>();
    threads.execute(
        () -> {
          try {
            result.complete(ask(name));
          } catch (UnknownHostException | RuntimeException failure) {
            result.completeExceptionally(failure);
          }
        });
    return result;
  }

  private List<InetAddress> ask(String name) throws UnknownHostException {
    try {
      List<InetAddress> addresses = List.of(lookup.addresses(name));
      answers.values().removeIf(answer -> answer.isOlderThan(KEPT));
      answers.put(name, new Answer(addresses, System.nanoTime()));
      return addresses;
    } finally {
      underWay.keySet().remove(name);
    }
  }

  /** A URI has an IPv6 address in brackets, and the client has it without. */
  private static String key(String host) {
    return (host.startsWith("[") ? host.substring(1, host.length() - 1) : host)
        .toLowerCase(Locale.ROOT);
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "dunlin-dns");
    thread.setDaemon(true);
    return thread;
  }
}
