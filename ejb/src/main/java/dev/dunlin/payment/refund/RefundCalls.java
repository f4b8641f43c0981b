package dev.dunlin.payment.refund;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.finding.Findings;
import dev.dunlin.payment.Charge;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Outcome;
import dev.dunlin.processor.ProcessorConfig;
import dev.dunlin.processor.Processors;
import dev.dunlin.processor.call.ProcessorCalls;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Talks to processors about stored refunds, with no transaction or lock held. */
@ApplicationScoped
public class RefundCalls {
  private record Exchange(
      ProcessorConfig config, Gateway.RefundCall call, String customerId, RefundStatus status) {
    CompletableFuture<Outcome> send() {
      return config.gateway().refund(config, call);
    }

    CompletableFuture<Outcome> cancel() {
      return config.gateway().cancelRefund(config, call);
    }

    /** One that has not arrived is sent under the same key. A final one is only read. */
    CompletableFuture<Outcome> examine() {
      return config
          .gateway()
          .lookUpRefund(config, call)
          .thenCompose(
              found ->
                  found.isEmpty() && status.isOpen()
                      ? send()
                      : CompletableFuture.completedFuture(
                          found.orElse(new Outcome.Pending(null, null))));
    }
  }

  @Inject Transactions transactions;
  @Inject AccountEntities entities;
  @Inject CustomerLocks locks;
  @Inject DueWork dueWork;
  @Inject Processors processors;
  @Inject ProcessorCalls processorCalls;
  @Inject Refunds refunds;

  void send(CallContext context, String refundId) {
    askAndApply(
        context,
        List.of(refundId),
        exchange -> exchange.status().isOpen() ? exchange.send() : exchange.examine());
  }

  void cancel(CallContext context, String refundId) {
    askAndApply(
        context,
        List.of(refundId),
        exchange -> exchange.status().isOpen() ? exchange.cancel() : exchange.examine());
  }

  /** Asks about refunds, final ones too, and returns what that has settled or shown to differ. */
  public List<Findings.Finding> examine(CallContext context, List<String> refundIds) {
    return askAndApply(context, refundIds, Exchange::examine);
  }

  CompletionStage<?> examine(Claim claim) {
    Map<Exchange, CompletableFuture<Outcome>> asked =
        ask(claim.context(), claim.subjectIds(), Exchange::examine);
    return processorCalls.whenAnswered(asked.values(), () -> apply(claim.context(), asked, claim));
  }

  private List<Findings.Finding> askAndApply(
      CallContext context,
      List<String> refundIds,
      Function<Exchange, CompletableFuture<Outcome>> question) {
    return apply(context, ask(context, refundIds, question), null);
  }

  private Map<Exchange, CompletableFuture<Outcome>> ask(
      CallContext context,
      List<String> refundIds,
      Function<Exchange, CompletableFuture<Outcome>> question) {
    List<Exchange> exchanges =
        transactions.call(
            context,
            () ->
                entities.all(Refund.class, refundIds).stream()
                    .filter(refund -> !refund.view().refundedOutOfBand())
                    .map(this::prepare)
                    .toList());
    return exchanges.stream()
        .collect(
            Collectors.toMap(
                exchange -> exchange,
                exchange ->
                    processorCalls.call(exchange.config(), () -> question.apply(exchange))));
  }

  private Exchange prepare(Refund refund) {
    Charge charge = entities.referred(Charge.class, refund.chargeId());
    return new Exchange(
        processors.config(charge.processorId()),
        refund.call(charge.view()),
        refund.customerId(),
        refund.status());
  }

  private List<Findings.Finding> apply(
      CallContext context, Map<Exchange, CompletableFuture<Outcome>> asked, @Nullable Claim claim) {
    Map<String, Outcome> outcomes = new HashMap<>();
    asked.forEach((exchange, outcome) -> outcomes.put(exchange.call().key(), outcome.join()));
    return transactions.call(
        context,
        () -> {
          locks.lock(asked.keySet().stream().map(Exchange::customerId).toList());
          return entities
              .all(Refund.class, claim == null ? outcomes.keySet() : dueWork.take(claim))
              .stream()
              .flatMap(
                  refund ->
                      refunds.apply(refund, requireNonNull(outcomes.get(refund.id()))).stream())
              .toList();
        });
  }
}
