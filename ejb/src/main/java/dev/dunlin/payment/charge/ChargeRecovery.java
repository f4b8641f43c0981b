package dev.dunlin.payment.charge;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.finding.Findings;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.Discrepancies;
import dev.dunlin.payment.OutcomePolling;
import dev.dunlin.payment.PollingDelays;
import dev.dunlin.payment.restore.Clearance;
import dev.dunlin.payment.restore.Clearances;
import dev.dunlin.payment.restore.Debt;
import dev.dunlin.payment.restore.Listed;
import dev.dunlin.payment.restore.Occasion;
import dev.dunlin.payment.restore.References;
import dev.dunlin.payment.restore.Verdict;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.restore.Hold;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.processor.Outcome;
import dev.dunlin.processor.Processor;
import dev.dunlin.processor.ProcessorKind;
import dev.dunlin.processor.call.ProcessorCalls;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** After a restore, finds out whether a charge was made already, before it is sent. */
@ApplicationScoped
public class ChargeRecovery {
  static final Clearances.Kind KIND =
      new Clearances.Kind(
          "charge",
          ChargeWork.RESUME_CHARGE,
          ChargeWork.RECHECK_CHARGE,
          "To settle it otherwise, mark its invoice as paid out of band or void it, or cancel its one-time payment.");

  private record Asked(LostCharges.Question question, CompletableFuture<Listed> listed) {}

  @Inject Transactions transactions;
  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject CustomerLocks locks;
  @Inject CurrentAccount account;
  @Inject DueWork dueWork;
  @Inject ProcessorCalls processorCalls;
  @Inject Hold hold;
  @Inject Clearances clearances;
  @Inject LostCharges lost;
  @Inject ChargeCalls calls;
  @Inject OutcomePolling polling;
  @Inject Findings findings;

  /** The sandbox processor's records are restored with Dunlin's. */
  Optional<Clearance> neededBy(Charge charge, Debt debt) {
    return Clearance.ofCharge(hold.isOn(), account.restoreMark(), debt)
        .or(
            () ->
                account
                    .restoreMark()
                    .filter(
                        any ->
                            References.isOfRenewal(debt.reference())
                                && lost.isReported(References.subscriptionOf(debt.reference())))
                    .map(any -> Clearance.TO_ASK))
        .filter(
            any ->
                entities.referred(Processor.class, charge.processorId()).kind()
                    != ProcessorKind.SANDBOX);
  }

  void askFirst(Charge charge, Dispatch dispatch) {
    if (dispatch == Dispatch.QUEUED) {
      dueWork.setFor(
          charge.processorId(),
          ChargeWork.CLEAR_CHARGE,
          charge.id(),
          charge.customerId(),
          account.now());
      return;
    }
    clearances.resumeIn(KIND, charge, PollingDelays.REQUEST_GRACE);
    CallContext context = UnitOfWork.current().context();
    List<String> ids = List.of(charge.id());
    UnitOfWork.current()
        .afterCommit(
            () -> {
              ask(context, ids, Occasion.REQUEST);
              calls.examine(context, ids);
            });
  }

  /**
   * The job asks next, so that the adoption is on its record. A worker does only if the job dies.
   */
  void keepForAdoption(Charge charge) {
    charge.await(Clearance.HELD);
    dueWork.set(ChargeWork.CLEAR_CHARGE, charge.id(), charge.customerId(), null);
    clearances.resumeIn(KIND, charge, PollingDelays.REQUEST_GRACE);
  }

  /** For the recover job: adopts what it can, and brings the charges up to date. */
  public List<Findings.Finding> recover(CallContext context, List<String> chargeIds) {
    List<Findings.Finding> found = new ArrayList<>(ask(context, chargeIds, Occasion.BILLING));
    found.addAll(calls.examine(context, chargeIds));
    return found;
  }

  List<Findings.Finding> ask(CallContext context, List<String> chargeIds, Occasion occasion) {
    Map<String, Asked> asked = askAll(context, chargeIds, occasion);
    if (asked.isEmpty()) {
      return List.of();
    }
    lists(asked).forEach(CompletableFuture::join);
    return transactions.call(
        context,
        () -> {
          List<Findings.Finding> found = new ArrayList<>();
          lock(chargeIds)
              .forEach(charge -> found.addAll(decide(charge, asked.get(charge.id()), occasion)));
          findings.store(null, Discrepancies.toFlag(found));
          return found;
        });
  }

  CompletionStage<?> work(Claim claim) {
    Map<String, Asked> asked = askAll(claim.context(), claim.subjectIds(), Occasion.BILLING);
    return processorCalls.whenAnswered(
        lists(asked), () -> transactions.run(claim.context(), () -> store(claim, asked)));
  }

  private void store(Claim claim, Map<String, Asked> asked) {
    lock(claim.subjectIds());
    List<Findings.Finding> found = new ArrayList<>();
    for (Charge charge : entities.all(Charge.class, dueWork.take(claim))) {
      if (charge.status().isFinal()) {
        continue;
      }
      if (charge.clearance() == null) {
        clearances.proceed(KIND, charge, charge.processorId());
      } else if (asked.containsKey(charge.id())) {
        found.addAll(decide(charge, asked.get(charge.id()), Occasion.BILLING));
      } else {
        clearances.resumeIn(KIND, charge, Duration.ZERO);
      }
    }
    findings.store(null, found);
  }

  private Map<String, Asked> askAll(
      CallContext context, List<String> chargeIds, Occasion occasion) {
    Map<String, LostCharges.Question> questions =
        transactions.call(
            context,
            () ->
                entities.all(Charge.class, chargeIds).stream()
                    .filter(charge -> charge.clearance() != null && clearances.asks(occasion))
                    .collect(
                        Collectors.toMap(
                            Charge::id,
                            charge ->
                                lost.question(
                                    charge.customerId(),
                                    referencesFor(charge),
                                    charge.clearance() != Clearance.TO_ASK))));
    Map<String, Asked> asked = new HashMap<>();
    questions.forEach((id, question) -> asked.put(id, new Asked(question, lost.ask(question))));
    return asked;
  }

  /** A lost change may have paid for a renewal's time under another date. */
  private static List<String> referencesFor(Charge charge) {
    String own = requireNonNull(charge.callReference());
    List<String> references = new ArrayList<>(List.of(own));
    if (References.isOfRenewal(own)) {
      references.addAll(References.ofMovedPeriods(References.subscriptionOf(own)));
    }
    return references;
  }

  private static List<CompletableFuture<Listed>> lists(Map<String, Asked> asked) {
    return asked.values().stream().map(Asked::listed).toList();
  }

  private List<Charge> lock(List<String> chargeIds) {
    sql.flushEntitiesIfAny(Charge.class);
    locks.lock(
        sql.texts(
            "select distinct customer_id from charge where id = any(?) and account_id = ?",
            chargeIds,
            account.id()));
    return entities.all(Charge.class, chargeIds);
  }

  private List<Findings.Finding> decide(Charge charge, @Nullable Asked asked, Occasion occasion) {
    if (asked == null || charge.clearance() == null) {
      return List.of();
    }
    Listed listed = asked.listed().join();
    if (listed.failure() != null) {
      Outcome silence = new Outcome.Unknown(listed.failure());
      charge.apply(silence);
      polling.lookUpLater(
          charge.processorId(),
          KIND.resume(),
          "charge",
          charge.id(),
          charge.customerId(),
          silence,
          charge.unansweredCalls());
      return List.of();
    }
    if (charge.unansweredCalls() > 0) {
      charge.answered();
      polling.answered("charge", List.of(charge.id()));
    }
    Listed own = listed.under(requireNonNull(charge.callReference()));
    boolean wasCleared = wasClearedBefore(charge);
    Verdict verdict =
        new ChargeMatch(charge, own.found(), lost.known(own))
            .verdict(
                occasion,
                clearances.needsProof(charge) && !wasCleared,
                asked.question().hasSilentProcessor());
    if (!wasCleared) {
      verdict = inViewOfChanges(charge, verdict, listed);
    }
    List<Findings.Finding> found = new ArrayList<>();
    if (verdict instanceof Verdict.Adopt adopt) {
      charge.adopt(adopt.found());
      paidTwice(charge, own).ifPresent(found::add);
    } else if (occasion == Occasion.CANCELLATION) {
      return List.of();
    }
    clearances.follow(KIND, charge, charge.processorId(), verdict).ifPresent(found::add);
    return found;
  }

  /** Dunlin cannot tell what time a lost change has paid for, so a person decides. */
  private Verdict inViewOfChanges(Charge charge, Verdict verdict, Listed listed) {
    String reference = requireNonNull(charge.callReference());
    if (verdict instanceof Verdict.Adopt adopt) {
      return References.isOfMovedPeriod(reference)
              && !adopt.found().key().equals(charge.id())
              && adopt.found().isLive()
              && lost.isOvertaken(charge.customerId(), adopt.found())
          ? new Verdict.Doubt(
              "The processor has "
                  + Clearances.describe(adopt.found())
                  + " for a change that was lost, but the subscription has been renewed since. Check whether this one repeats it.")
          : verdict;
    }
    if (verdict instanceof Verdict.Doubt || !References.isOfRenewal(reference)) {
      return verdict;
    }
    return lost.ofLostChanges(charge.customerId(), listed).stream()
        .filter(found -> !lost.isOvertaken(charge.customerId(), found))
        .findFirst()
        .<Verdict>map(
            found ->
                new Verdict.Doubt(
                    "The customer has paid "
                        + Clearances.describe(found)
                        + " after a plan change, a pause or a new billing date that was lost, and that may cover this period. If so, void this invoice and repeat that change, which adopts the payment."))
        .orElse(verdict);
  }

  /** A person who has released one attempt at a debt is not asked again at each retry. */
  private boolean wasClearedBefore(Charge charge) {
    return account
        .restoreMark()
        .filter(
            mark ->
                !entities
                    .list(
                        Charge.class,
                        new Where()
                            .is("customer_id", charge.customerId())
                            .is("intent_id", charge.intentId())
                            .when("cleared_at > ?", mark.restoredAt()))
                    .isEmpty())
        .isPresent();
  }

  private Optional<Findings.Finding> paidTwice(Charge adopted, Listed listed) {
    if (!References.isOfRenewal(requireNonNull(adopted.callReference()))) {
      return Optional.empty();
    }
    return lost.unadopted(listed).stream()
        .findFirst()
        .map(
            other ->
                LostCharges.notAdopted(
                    requireNonNull(adopted.view().invoiceId()),
                    other,
                    "Another payment has paid it, so refund this one at the processor, unless that has been done."));
  }
}
