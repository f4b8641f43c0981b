package dev.dunlin.payment.charge;

import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.finding.Findings;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.Discrepancies;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.restore.Hold;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.platform.work.Workers;
import dev.dunlin.processor.Outcome;
import dev.dunlin.processor.ProcessorConfig;
import dev.dunlin.processor.ProcessorUnavailable;
import dev.dunlin.processor.Processors;
import dev.dunlin.processor.call.ProcessorCalls;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Step two: talks to processors about stored charges, with no transaction or lock held. */
@ApplicationScoped
public class ChargeCalls {
  private record Asked(ChargeExchange exchange, CompletableFuture<Outcome> outcome) {}

  @Inject Transactions transactions;
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject Processors processors;
  @Inject ProcessorCalls processorCalls;
  @Inject ChargeOutcomes outcomes;
  @Inject Hold hold;
  @Inject Sql sql;
  @Inject Workers workers;

  void send(CallContext context, String chargeId) {
    apply(context, askAll(inFlight(context, List.of(chargeId)), ChargeExchange::send), null);
  }

  CompletionStage<?> send(Claim claim) {
    List<ChargeExchange> exchanges = inFlight(claim.context(), claim.subjectIds());
    List<Asked> asked =
        new ArrayList<>(
            askAll(
                exchanges.stream().filter(exchange -> exchange.progress().isAbandoned()).toList(),
                ChargeExchange::cancel));
    Map<String, List<ChargeExchange>> byProcessor =
        exchanges.stream()
            .filter(exchange -> !exchange.progress().isAbandoned())
            .collect(Collectors.groupingBy(exchange -> exchange.config().processorId()));
    for (List<ChargeExchange> batch : byProcessor.values()) {
      ProcessorConfig config = batch.get(0).config();
      asked.addAll(
          config
              .gateway()
              .chargeAtOnce(config, batch.stream().map(ChargeExchange::call).toList())
              .map(
                  answers ->
                      IntStream.range(0, batch.size())
                          .mapToObj(
                              i ->
                                  new Asked(
                                      batch.get(i),
                                      CompletableFuture.completedFuture(answers.get(i))))
                          .toList())
              .orElseGet(() -> askAll(batch, ChargeExchange::send)));
    }
    return applyWhenAnswered(claim, asked);
  }

  /** Asks about charges, final ones too, and returns what that has settled or shown to differ. */
  public List<Findings.Finding> examine(CallContext context, List<String> chargeIds) {
    return apply(context, lookUp(context, chargeIds), null);
  }

  /**
   * Asks about charges that their processor says have changed. Only this can find one returned, so
   * a comparison of old charges rewrites nothing.
   *
   * @throws ProcessorUnavailable if there is no usable answer about a final charge, since nothing
   *     else would ask again
   */
  public void followNotice(CallContext context, List<String> chargeIds) {
    if (followLostNotices(context, chargeIds).stream()
        .anyMatch(finding -> finding.kind().equals(Discrepancies.NOT_COMPARED))) {
      throw new ProcessorUnavailable("the charge's present state is not known yet");
    }
  }

  /** Asks about charges whose notices a restore may have lost, and returns what it has found. */
  public List<Findings.Finding> followLostNotices(CallContext context, List<String> chargeIds) {
    return apply(context, lookUp(context, chargeIds), null, true);
  }

  CompletionStage<?> examine(Claim claim) {
    return applyWhenAnswered(
        claim, askAll(inFlight(claim.context(), claim.subjectIds()), ChargeExchange::examine));
  }

  void cancel(CallContext context, String chargeId) {
    apply(context, askAll(inFlight(context, List.of(chargeId)), ChargeExchange::cancel), null);
  }

  private List<Asked> lookUp(CallContext context, List<String> chargeIds) {
    return askAll(transactions.call(context, () -> prepare(chargeIds)), ChargeExchange::examine);
  }

  private List<Asked> askAll(
      List<ChargeExchange> exchanges,
      Function<ChargeExchange, CompletableFuture<Outcome>> question) {
    return exchanges.stream()
        .map(
            exchange ->
                new Asked(
                    exchange,
                    processorCalls.call(exchange.config(), () -> question.apply(exchange))))
        .toList();
  }

  private CompletionStage<?> applyWhenAnswered(Claim claim, List<Asked> asked) {
    return processorCalls.whenAnswered(
        asked.stream().map(Asked::outcome).toList(), () -> apply(claim.context(), asked, claim));
  }

  private List<Findings.Finding> apply(
      CallContext context, List<Asked> asked, @Nullable Claim claim) {
    return apply(context, asked, claim, false);
  }

  private List<Findings.Finding> apply(
      CallContext context, List<Asked> asked, @Nullable Claim claim, boolean followsNotice) {
    Map<String, ChargeAnswer> answers =
        asked.stream()
            .collect(
                Collectors.toMap(
                    one -> one.exchange().chargeId(),
                    one -> one.exchange().answeredBy(one.outcome().join(), followsNotice)));
    return transactions.call(
        context,
        () ->
            outcomes.apply(
                asked.stream().map(one -> one.exchange().customerId()).toList(),
                answers,
                claim,
                Dispatch.of(context)));
  }

  private List<ChargeExchange> inFlight(CallContext context, List<String> chargeIds) {
    return transactions.call(context, () -> prepare(chargeIds)).stream()
        .filter(exchange -> !exchange.progress().status().isFinal())
        .toList();
  }

  private List<ChargeExchange> prepare(List<String> chargeIds) {
    List<Charge> charges = entities.all(Charge.class, chargeIds);
    entities.all(PaymentMethod.class, charges.stream().map(Charge::paymentMethodId).toList());
    Map<String, ProcessorConfig> configs = new HashMap<>();
    CallContext context = UnitOfWork.current().context();
    AbandonedCharges abandoned =
        new AbandonedCharges(() -> abandonedAmong(context, chargeIds), System::nanoTime);
    return charges.stream()
        .map(
            charge ->
                new ChargeExchange(
                    charge.id(),
                    configs.computeIfAbsent(charge.processorId(), processors::config),
                    charge.call(
                        entities.referred(PaymentMethod.class, charge.paymentMethodId()).token()),
                    charge.customerId(),
                    ChargeProgress.of(charge, account::now),
                    charge.returnCount(),
                    hold.isOn(),
                    charge.clearance() == null,
                    charge.isAdopted(),
                    abandoned))
        .toList();
  }

  private CompletionStage<Set<String>> abandonedAmong(CallContext context, List<String> chargeIds) {
    String query = Sql.BY_INDEX + "select id from charge where abandoned and id" + Sql.IS_IN_BATCH;
    return CompletableFuture.completedStage(chargeIds)
        .thenApplyAsync(
            ids -> Set.copyOf(transactions.call(context, () -> sql.texts(query, ids))), workers);
  }
}
