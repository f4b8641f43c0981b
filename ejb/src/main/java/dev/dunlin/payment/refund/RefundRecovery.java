package dev.dunlin.payment.refund;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.finding.Findings;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.Discrepancies;
import dev.dunlin.payment.OutcomePolling;
import dev.dunlin.payment.PollingDelays;
import dev.dunlin.payment.restore.Clearance;
import dev.dunlin.payment.restore.Clearances;
import dev.dunlin.payment.restore.Listed;
import dev.dunlin.payment.restore.Occasion;
import dev.dunlin.payment.restore.Verdict;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.UnitOfWork;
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

/** After a restore, finds out whether a refund was made already, before it is sent. */
@ApplicationScoped
public class RefundRecovery {
  static final Clearances.Kind KIND =
      new Clearances.Kind(
          "refund",
          RefundWork.RESUME_REFUND,
          RefundWork.SEND_REFUND,
          "To settle it otherwise, cancel it, and record what the customer has got back as refunded out of band.");

  private record Asked(LostRefunds.Question question, CompletableFuture<Listed> listed) {}

  @Inject Transactions transactions;
  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject CustomerLocks locks;
  @Inject CurrentAccount account;
  @Inject DueWork dueWork;
  @Inject ProcessorCalls processorCalls;
  @Inject Hold hold;
  @Inject Clearances clearances;
  @Inject LostRefunds lost;
  @Inject RefundCalls calls;
  @Inject OutcomePolling polling;
  @Inject Findings findings;

  /** The sandbox processor's records are restored with Dunlin's. */
  Optional<Clearance> neededBy(Refund refund) {
    Charge charge = chargeOf(refund);
    return Clearance.ofRefund(hold.isOn(), account.restoreMark(), charge)
        .filter(
            any ->
                entities.referred(Processor.class, charge.processorId()).kind()
                    != ProcessorKind.SANDBOX);
  }

  void askFirst(Refund refund, Dispatch dispatch) {
    if (dispatch == Dispatch.QUEUED) {
      dueWork.setFor(
          chargeOf(refund).processorId(),
          RefundWork.CLEAR_REFUND,
          refund.id(),
          refund.customerId(),
          account.now());
      return;
    }
    clearances.resumeIn(KIND, refund, PollingDelays.REQUEST_GRACE);
    CallContext context = UnitOfWork.current().context();
    List<String> ids = List.of(refund.id());
    UnitOfWork.current()
        .afterCommit(
            () -> {
              ask(context, ids, Occasion.REQUEST);
              calls.examine(context, ids);
            });
  }

  /** For the recover job: adopts what it can, and brings the refunds up to date. */
  public List<Findings.Finding> recover(CallContext context, List<String> refundIds) {
    List<Findings.Finding> found = new ArrayList<>(ask(context, refundIds, Occasion.BILLING));
    found.addAll(calls.examine(context, refundIds));
    return found;
  }

  List<Findings.Finding> ask(CallContext context, List<String> refundIds, Occasion occasion) {
    Map<String, Asked> asked = askAll(context, refundIds, occasion);
    if (asked.isEmpty()) {
      return List.of();
    }
    lists(asked).forEach(CompletableFuture::join);
    return transactions.call(
        context,
        () -> {
          List<Findings.Finding> found = new ArrayList<>();
          lock(refundIds)
              .forEach(
                  refund -> decide(refund, asked.get(refund.id()), occasion).ifPresent(found::add));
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
    for (Refund refund : entities.all(Refund.class, dueWork.take(claim))) {
      if (!refund.status().isOpen()) {
        continue;
      }
      if (refund.clearance() == null) {
        clearances.proceed(KIND, refund, chargeOf(refund).processorId());
      } else if (asked.containsKey(refund.id())) {
        decide(refund, asked.get(refund.id()), Occasion.BILLING).ifPresent(found::add);
      } else {
        clearances.resumeIn(KIND, refund, Duration.ZERO);
      }
    }
    findings.store(null, found);
  }

  private Map<String, Asked> askAll(
      CallContext context, List<String> refundIds, Occasion occasion) {
    Map<String, LostRefunds.Question> questions =
        transactions.call(
            context,
            () ->
                entities.all(Refund.class, refundIds).stream()
                    .filter(refund -> refund.clearance() != null && clearances.asks(occasion))
                    .collect(
                        Collectors.toMap(Refund::id, refund -> lost.question(chargeOf(refund)))));
    Map<String, Asked> asked = new HashMap<>();
    questions.forEach((id, question) -> asked.put(id, new Asked(question, lost.ask(question))));
    return asked;
  }

  private static List<CompletableFuture<Listed>> lists(Map<String, Asked> asked) {
    return asked.values().stream().map(Asked::listed).toList();
  }

  private List<Refund> lock(List<String> refundIds) {
    sql.flushEntitiesIfAny(Refund.class);
    locks.lock(
        sql.texts(
            "select distinct customer_id from refund where id = any(?) and account_id = ?",
            refundIds,
            account.id()));
    return entities.all(Refund.class, refundIds);
  }

  private Optional<Findings.Finding> decide(
      Refund refund, @Nullable Asked asked, Occasion occasion) {
    if (asked == null || refund.clearance() == null) {
      return Optional.empty();
    }
    Listed listed = asked.listed().join();
    if (listed.failure() != null) {
      Outcome silence = new Outcome.Unknown(listed.failure());
      refund.apply(silence, account.now());
      polling.lookUpLater(
          chargeOf(refund).processorId(),
          KIND.resume(),
          "refund",
          refund.id(),
          refund.customerId(),
          silence,
          refund.unansweredCalls());
      return Optional.empty();
    }
    if (refund.unansweredCalls() > 0) {
      refund.answered();
      polling.answered("refund", List.of(refund.id()));
    }
    Charge charge = chargeOf(refund);
    Verdict verdict =
        lost.match(charge, listed)
            .verdict(
                refund,
                occasion,
                clearances.needsProof(refund),
                asked.question().keepsReferences());
    if (verdict instanceof Verdict.Adopt adopt) {
      refund.adopt(adopt.found());
      lost.lookSoon(charge);
    } else if (occasion == Occasion.CANCELLATION) {
      return Optional.empty();
    }
    return clearances.follow(KIND, refund, chargeOf(refund).processorId(), verdict);
  }

  private Charge chargeOf(Refund refund) {
    return entities.referred(Charge.class, refund.chargeId());
  }
}
