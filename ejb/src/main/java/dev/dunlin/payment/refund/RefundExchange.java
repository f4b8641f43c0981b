package dev.dunlin.payment.refund;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.dunlin.payment.restore.Movement;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Outcome;
import dev.dunlin.processor.ProcessorConfig;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/**
 * The calls to a processor about one refund.
 *
 * @param isHeld whether the node is on hold, and so may only ask
 * @param isCleared false while it may have been made before a restore
 */
record RefundExchange(
    String refundId,
    ProcessorConfig config,
    Gateway.RefundCall call,
    String customerId,
    RefundStatus status,
    boolean isHeld,
    boolean isCleared,
    boolean isAdopted) {
  CompletableFuture<Outcome> send() {
    if (isAdopted) {
      return completedFuture(Movement.ADOPTED_IS_GONE);
    }
    return isHeld || !isCleared
        ? completedFuture(Movement.HELD_BACK)
        : config.gateway().refund(config, call);
  }

  /** One that was never cleared was never sent, so it needs no help from its processor to stop. */
  CompletableFuture<Outcome> cancel() {
    if (!isCleared) {
      return lookUpOr(() -> completedFuture(new Outcome.Failed(null, Outcome.CANCELLED, false)));
    }
    return isHeld
        ? lookUpOr(() -> config.gateway().cancelRefund(config, call))
        : config.gateway().cancelRefund(config, call);
  }

  /** One that has not arrived is sent under the same key. A final one is only read. */
  CompletableFuture<Outcome> examine() {
    return lookUpOr(
        () -> status.isOpen() ? send() : completedFuture(new Outcome.Pending(null, null)));
  }

  private CompletableFuture<Outcome> lookUpOr(Supplier<CompletableFuture<Outcome>> ifAbsent) {
    return config
        .gateway()
        .lookUpRefund(config, call)
        .thenCompose(found -> found.map(CompletableFuture::completedFuture).orElseGet(ifAbsent));
  }
}
