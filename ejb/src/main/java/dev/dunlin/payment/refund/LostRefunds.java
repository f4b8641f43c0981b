package dev.dunlin.payment.refund;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.finding.Findings;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.restore.Clearances;
import dev.dunlin.payment.restore.Listed;
import dev.dunlin.payment.restore.References;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.ProcessorConfig;
import dev.dunlin.processor.Processors;
import dev.dunlin.processor.call.ProcessorCalls;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;

/**
 * Finds the refunds of a charge that a restore has lost. Those that were asked for by their amount
 * are entered. The others wait for their cancellation or credit note to be repeated, which would
 * otherwise refund what is left once more.
 */
@ApplicationScoped
public class LostRefunds {
  private static final String NOT_ADOPTED = "refund_not_adopted";
  private static final Duration UNTIL_ASKED_AGAIN = Duration.ofMinutes(15);

  /** What to ask about one charge. It is read in a transaction, and asked outside one. */
  record Question(String customerId, ProcessorConfig config, Gateway.RefundsOf refunds) {
    boolean keepsReferences() {
      return config.gateway().keepsReferences(config);
    }
  }

  private record Asked(Question question, CompletableFuture<Listed> listed) {}

  @Inject Transactions transactions;
  @Inject AccountEntities entities;
  @Inject CustomerLocks locks;
  @Inject CurrentAccount account;
  @Inject DueWork dueWork;

  @Inject Processors processors;
  @Inject ProcessorCalls processorCalls;
  @Inject Refunds refunds;
  @Inject Findings findings;

  public void lookSoon(Charge charge) {
    dueWork.setFor(
        charge.processorId(),
        RefundWork.FIND_LOST_REFUNDS,
        charge.id(),
        charge.customerId(),
        account.now());
  }

  /** For the recover job. */
  public List<Findings.Finding> recover(CallContext context, List<String> chargeIds) {
    Map<String, Asked> asked = askAll(context, chargeIds);
    lists(asked).forEach(CompletableFuture::join);
    return transactions.call(
        context,
        () -> {
          locks.lock(asked.values().stream().map(one -> one.question().customerId()).toList());
          return enter(chargeIds, asked);
        });
  }

  CompletionStage<?> work(Claim claim) {
    Map<String, Asked> asked = askAll(claim.context(), claim.subjectIds());
    return processorCalls.whenAnswered(
        lists(asked),
        () ->
            transactions.run(
                claim.context(),
                () -> {
                  locks.lock(claim.customerIds());
                  findings.store(null, enter(dueWork.take(claim), asked));
                }));
  }

  Question question(Charge charge) {
    ChargeView taken = charge.view();
    return new Question(
        charge.customerId(),
        processors.config(charge.processorId()),
        new Gateway.RefundsOf(
            charge.key(),
            requireNonNull(taken.processorChargeId()),
            taken.currency(),
            References.ofRefunds(charge)));
  }

  CompletableFuture<Listed> ask(Question question) {
    return Listed.of(
        question.keepsReferences()
            ? List.of(
                question.config().gateway().refundsUnder(question.config(), question.refunds()))
            : List.of());
  }

  RefundMatch match(Charge charge, Listed listed) {
    return new RefundMatch(
        charge,
        entities.list(Refund.class, new Where().is("charge_id", charge.id())),
        listed.found());
  }

  private Map<String, Asked> askAll(CallContext context, List<String> chargeIds) {
    Map<String, Question> questions =
        transactions.call(
            context,
            () ->
                entities.all(Charge.class, chargeIds).stream()
                    .filter(charge -> charge.status() == ChargeStatus.SUCCEEDED)
                    .collect(Collectors.toMap(Charge::id, this::question)));
    Map<String, Asked> asked = new HashMap<>();
    questions.forEach((id, question) -> asked.put(id, new Asked(question, ask(question))));
    return asked;
  }

  private static List<CompletableFuture<Listed>> lists(Map<String, Asked> asked) {
    return asked.values().stream().map(Asked::listed).toList();
  }

  private List<Findings.Finding> enter(List<String> chargeIds, Map<String, Asked> asked) {
    List<Findings.Finding> found = new ArrayList<>();
    for (Charge charge : entities.all(Charge.class, chargeIds)) {
      Asked one = asked.get(charge.id());
      if (one != null && charge.status() == ChargeStatus.SUCCEEDED) {
        found.addAll(enter(charge, one.listed().join()));
      }
    }
    Set<String> open =
        found.stream()
            .filter(finding -> finding.kind().equals(NOT_ADOPTED))
            .map(Findings.Finding::objectId)
            .collect(Collectors.toSet());
    findings.withdraw(NOT_ADOPTED, chargeIds.stream().filter(id -> !open.contains(id)).toList());
    return found;
  }

  private List<Findings.Finding> enter(Charge charge, Listed listed) {
    if (listed.failure() != null) {
      dueWork.setFor(
          charge.processorId(),
          RefundWork.FIND_LOST_REFUNDS,
          charge.id(),
          charge.customerId(),
          account.now().plus(UNTIL_ASKED_AGAIN));
      return List.of(
          attention(
              charge,
              "The processor has not said which refunds of this charge it has ("
                  + listed.failure()
                  + "). Dunlin goes on asking."));
    }
    if (listed.found().isEmpty()) {
      return List.of();
    }
    RefundMatch match = match(charge, listed);
    List<Long> awaited =
        match.recorded().stream()
            .filter(refund -> refund.clearance() != null)
            .map(Refund::amountAtom)
            .collect(Collectors.toCollection(ArrayList::new));
    List<Findings.Finding> found = new ArrayList<>();
    List<String> left = new ArrayList<>();
    for (Gateway.Found lost : match.lost()) {
      // A refund that is about to ask may be this one.
      if (!lost.isLive() || awaited.remove(Long.valueOf(lost.amountAtom()))) {
        continue;
      }
      if (References.ofRefundByRequest(charge).equals(lost.callReference())
          && lost.amountAtom() > 0
          && lost.amountAtom() <= charge.kept()) {
        found.add(Clearances.adopted("refund", refunds.recordLost(charge, lost), lost));
      } else {
        left.add(Clearances.describe(lost));
      }
    }
    if (!left.isEmpty()) {
      found.add(
          attention(
              charge,
              "Before the restore, this charge was refunded as "
                  + String.join(" and ", left)
                  + ", and Dunlin's records lack that. Repeat the cancellation or the credit note that caused it, or refund the same amount. That adopts the refund, and sends nothing."));
    }
    return found;
  }

  private static Findings.Finding attention(Charge charge, String message) {
    return new Findings.Finding(
        NOT_ADOPTED, Findings.FindingStatus.NEEDS_ATTENTION, charge.id(), message);
  }
}
