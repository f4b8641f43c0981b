package dev.dunlin.payment.restore;

import dev.dunlin.platform.Causes;
import dev.dunlin.processor.Gateway;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * What processors have under some references, oldest first for each processor.
 *
 * @param failure why one of them gave no usable answer; nothing may then be concluded
 */
public record Listed(List<Gateway.Found> found, @Nullable String failure) {
  /** Those with that reference or with none. */
  public Listed under(String reference) {
    return new Listed(
        found.stream()
            .filter(one -> one.callReference() == null || one.callReference().equals(reference))
            .toList(),
        failure);
  }

  /** The result never completes exceptionally. */
  public static CompletableFuture<Listed> of(List<CompletableFuture<List<Gateway.Found>>> answers) {
    return CompletableFuture.allOf(answers.toArray(CompletableFuture<?>[]::new))
        .handle(
            (done, failed) ->
                failed == null
                    ? new Listed(
                        answers.stream().flatMap(answer -> answer.join().stream()).toList(), null)
                    : new Listed(
                        List.of(),
                        String.valueOf(Causes.root(failed).getMessage()).replace('\0', ' ')));
  }
}
