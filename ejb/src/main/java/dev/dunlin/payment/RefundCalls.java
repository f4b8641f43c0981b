package dev.dunlin.payment;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.platform.db.Scope;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.finding.Findings;
import dev.dunlin.platform.trace.Activity;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.platform.work.Workers;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Outcome;
import dev.dunlin.processor.ProcessorCalls;
import dev.dunlin.processor.ProcessorLink;
import dev.dunlin.processor.Processors;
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
      ProcessorLink link, Gateway.RefundCall call, String customerId, RefundStatus status) {
    Outcome send() {
      return link.gateway().refund(link, call);
    }

    Outcome cancel() {
      return link.gateway().cancelRefund(link, call);
    }

    /** One that has not arrived is sent under the same key. A final one is only read. */
    Outcome examine() {
      return link.gateway()
          .lookUpRefund(link, call)
          .orElseGet(() -> status.isOpen() ? send() : new Outcome.Pending(null, null));
    }
  }

  @Inject Transactions transactions;
  @Inject Rows rows;
  @Inject CustomerLocks locks;
  @Inject DueWork dueWork;
  @Inject Processors processors;
  @Inject ProcessorCalls processorCalls;
  @Inject Refunds refunds;
  @Inject Workers workers;

  void send(Scope scope, String refundId) {
    askAndApply(
        scope,
        List.of(refundId),
        exchange -> exchange.status().isOpen() ? exchange.send() : exchange.examine());
  }

  void cancel(Scope scope, String refundId) {
    askAndApply(
        scope,
        List.of(refundId),
        exchange -> exchange.status().isOpen() ? exchange.cancel() : exchange.examine());
  }

  /** Asks about refunds, final ones too, and returns what that has settled or shown to differ. */
  public List<Findings.Finding> examine(Scope scope, List<String> refundIds) {
    return askAndApply(scope, refundIds, Exchange::examine);
  }

  CompletionStage<?> examine(Claim claim) {
    Map<Exchange, CompletableFuture<Outcome>> asked =
        ask(claim.scope(), claim.subjectIds(), Exchange::examine);
    return CompletableFuture.allOf(asked.values().toArray(CompletableFuture<?>[]::new))
        .thenRunAsync(() -> apply(claim.scope(), asked, claim), Activity.current().on(workers));
  }

  private List<Findings.Finding> askAndApply(
      Scope scope, List<String> refundIds, Function<Exchange, Outcome> question) {
    return apply(scope, ask(scope, refundIds, question), null);
  }

  private Map<Exchange, CompletableFuture<Outcome>> ask(
      Scope scope, List<String> refundIds, Function<Exchange, Outcome> question) {
    List<Exchange> exchanges =
        transactions.call(
            scope,
            () ->
                rows.all(Refund.class, refundIds).stream()
                    .filter(refund -> !refund.view().refundedOutOfBand())
                    .map(this::prepare)
                    .toList());
    return exchanges.stream()
        .collect(
            Collectors.toMap(
                exchange -> exchange,
                exchange ->
                    processorCalls.call(exchange.link(), scope, () -> question.apply(exchange))));
  }

  private Exchange prepare(Refund refund) {
    Charge charge = rows.referred(Charge.class, refund.chargeId());
    return new Exchange(
        processors.link(charge.processorId()),
        refund.call(charge.view()),
        refund.customerId(),
        refund.status());
  }

  private List<Findings.Finding> apply(
      Scope scope, Map<Exchange, CompletableFuture<Outcome>> asked, @Nullable Claim claim) {
    Map<String, Outcome> outcomes = new HashMap<>();
    asked.forEach((exchange, outcome) -> outcomes.put(exchange.call().key(), outcome.join()));
    return transactions.call(
        scope,
        () -> {
          locks.lock(asked.keySet().stream().map(Exchange::customerId).toList());
          return rows
              .all(Refund.class, claim == null ? outcomes.keySet() : dueWork.take(claim))
              .stream()
              .flatMap(
                  refund ->
                      refunds.apply(refund, requireNonNull(outcomes.get(refund.id()))).stream())
              .toList();
        });
  }
}
