package dev.dunlin.payment.refund;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.finding.Findings;
import dev.dunlin.payment.Charge;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.restore.Hold;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.processor.Outcome;
import dev.dunlin.processor.Processors;
import dev.dunlin.processor.call.ProcessorCalls;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Talks to processors about stored refunds, with no transaction or lock held. */
@ApplicationScoped
public class RefundCalls {
  @Inject Transactions transactions;
  @Inject AccountEntities entities;
  @Inject CustomerLocks locks;
  @Inject DueWork dueWork;
  @Inject Processors processors;
  @Inject ProcessorCalls processorCalls;
  @Inject Refunds refunds;
  @Inject Hold hold;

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
    return askAndApply(context, refundIds, RefundExchange::examine);
  }

  CompletionStage<?> examine(Claim claim) {
    Map<RefundExchange, CompletableFuture<Outcome>> asked =
        ask(claim.context(), claim.subjectIds(), RefundExchange::examine);
    return processorCalls.whenAnswered(asked.values(), () -> apply(claim.context(), asked, claim));
  }

  private List<Findings.Finding> askAndApply(
      CallContext context,
      List<String> refundIds,
      Function<RefundExchange, CompletableFuture<Outcome>> question) {
    return apply(context, ask(context, refundIds, question), null);
  }

  private Map<RefundExchange, CompletableFuture<Outcome>> ask(
      CallContext context,
      List<String> refundIds,
      Function<RefundExchange, CompletableFuture<Outcome>> question) {
    List<RefundExchange> exchanges =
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

  private RefundExchange prepare(Refund refund) {
    Charge charge = entities.referred(Charge.class, refund.chargeId());
    return new RefundExchange(
        refund.id(),
        processors.config(charge.processorId()),
        refund.call(charge),
        refund.customerId(),
        refund.status(),
        hold.isOn(),
        refund.clearance() == null,
        refund.isAdopted());
  }

  private List<Findings.Finding> apply(
      CallContext context,
      Map<RefundExchange, CompletableFuture<Outcome>> asked,
      @Nullable Claim claim) {
    Map<String, Outcome> outcomes = new HashMap<>();
    asked.forEach((exchange, outcome) -> outcomes.put(exchange.refundId(), outcome.join()));
    Set<String> keys =
        asked.keySet().stream().map(exchange -> exchange.call().key()).collect(Collectors.toSet());
    return transactions.call(
        context,
        () -> {
          locks.lock(asked.keySet().stream().map(RefundExchange::customerId).toList());
          return entities
              .all(Refund.class, claim == null ? outcomes.keySet() : dueWork.take(claim))
              .stream()
              // An answer about the key that it had before an adoption is about something else.
              .filter(refund -> keys.contains(refund.key()))
              .flatMap(
                  refund ->
                      refunds.apply(refund, requireNonNull(outcomes.get(refund.id()))).stream())
              .toList();
        });
  }
}
