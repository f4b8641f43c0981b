package dev.dunlin.it;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs some calls at the same time. */
public final class Together {
  private Together() {}

  public static <T> List<T> run(int count, IntFunction<T> call) {
    ExecutorService threads = Executors.newFixedThreadPool(count);
    try {
      List<CompletableFuture<T>> calls =
          IntStream.range(0, count)
              .mapToObj(n -> CompletableFuture.supplyAsync(() -> call.apply(n), threads))
              .toList();
      return calls.stream().map(CompletableFuture::join).toList();
    } finally {
      threads.shutdownNow();
    }
  }
}
