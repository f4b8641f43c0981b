package dev.dunlin.web.console;

import static java.util.Objects.requireNonNull;

import dev.dunlin.identity.ActionLog;
import dev.dunlin.identity.ConsoleSessions;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.json.Binder;
import dev.dunlin.platform.json.Json;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.ConsoleView;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.FormState;
import dev.dunlin.web.console.kit.Promised;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.SubmittedForm;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.request.BrowserCall;
import dev.dunlin.web.console.request.ConsoleHtml;
import dev.dunlin.web.console.request.ErrorExplainer;
import dev.dunlin.web.console.request.Visit;
import dev.dunlin.web.console.submission.FormMerge;
import dev.dunlin.web.console.submission.StoredValues;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Shows a form, previews it, and carries it out once, in one transaction with its log entry. */
@ApplicationScoped
public class FormHandler {
  private static final int MOST_MERGES = 8;
  private static final ErrorExplainer.Problem STALE =
      new ErrorExplainer.Problem(
          403,
          "This form was out of date, or came from another site, so nothing was changed. If it says what you want, send it again.",
          null);

  @Inject Transactions transactions;
  @Inject Binder binder;
  @Inject ActionLog log;
  @Inject ConsoleSessions sessions;
  @Inject CsrfTokens csrf;
  @Inject PageLayout frames;
  @Inject PageRefusals refusals;

  /** Each call of {@code forms} makes the form from what is stored then. */
  void serve(Visit visit, Supplier<Form> forms) {
    BrowserCall call = visit.call();
    String token = csrf.of(visit.session().id());
    if (!call.isPost()) {
      show(visit, FormState.fresh(forms.get(), visit.zone(), token));
      return;
    }
    if (!csrf.isGenuine(call, visit.session().id())) {
      show(visit, FormState.posted(forms.get(), call.form(), token).refused(STALE));
      return;
    }
    try {
      receive(visit, () -> FormState.posted(forms.get(), call.form(), token));
    } catch (Refusal impossible) {
      // The first of two clicks may be what has made it so.
      if (!wasSent(visit)) {
        throw impossible;
      }
      leave(visit, alreadySent(visit));
    }
  }

  private void receive(Visit visit, Supplier<FormState> states) {
    StoredValues stored = new StoredValues();
    for (int merges = 1; ; merges++) {
      FormState posted = states.get();
      Optional<ActionResult> done;
      try {
        done = submit(visit, posted, stored);
      } catch (RuntimeException failure) {
        if (merges < MOST_MERGES && hasCode(failure, StoredValues.MERGE_AGAIN)) {
          continue;
        }
        show(
            visit,
            posted.refused(refusals.explain(visit, posted.form(), posted.values(), failure)));
        return;
      }
      done.ifPresent(result -> leave(visit, afterCommit(visit, result)));
      return;
    }
  }

  /** Empty if the form has been shown again instead, with a clash or a preview. */
  private Optional<ActionResult> submit(Visit visit, FormState posted, StoredValues stored) {
    Form form = posted.form();
    FormMerge merge = FormMerge.of(form, posted.values(), visit.zone());
    FormState state = posted.holding(merge.values());
    boolean isOutdated = form.preview() != null && merge.hasTakenTheirs();
    if ((merge.hasClash() || isOutdated) && wasSent(visit)) {
      return Optional.of(alreadySent(visit));
    }
    if (merge.hasClash()) {
      show(visit, state.clashing(merge.summary(), merge.clashes()));
      return Optional.empty();
    }
    Supplier<SubmittedForm> input =
        () -> new SubmittedForm(form, state.values(), visit.zone(), binder, visit.call()::upload);
    if (!posted.needsPreview() && !isOutdated) {
      SubmittedForm confirmed =
          form.isEdit() ? input.get().provided(stored::requireUnchanged) : input.get();
      try {
        return Optional.of(
            transactions.call(visit.context(), () -> carryOut(visit, state, confirmed)));
      } catch (Refusal refused) {
        if (!hasCode(refused, Promised.TERMS_CHANGED)) {
          throw refused;
        }
      }
    }
    Object preview = transactions.call(visit.context(), () -> preview(form, input.get()));
    show(visit, posted.needsPreview() ? state.previewing(preview) : state.previewingAgain(preview));
    return Optional.empty();
  }

  private static boolean hasCode(RuntimeException failure, String code) {
    return failure instanceof Refusal refusal && refusal.code().equals(code);
  }

  private boolean wasSent(Visit visit) {
    String formId = visit.call().form().first("_form");
    return Ids.isWellFormed(formId)
        && transactions.call(
            visit.context(),
            () -> {
              UnitOfWork.current().discard();
              return log.begin(visit.user().id(), "", formId).isEmpty();
            });
  }

  private static ActionResult alreadySent(Visit visit) {
    return ActionResult.to(
            visit.above(), "That form had been sent already, so nothing was done again.")
        .tone(Tone.INFO);
  }

  private void leave(Visit visit, ActionResult result) {
    transactions.run(
        CallContext.SYSTEM,
        () -> sessions.leaveFlash(visit.session().id(), Json.write(result.flash())));
    visit.call().redirect(visit.url(result.path()));
  }

  private static Object preview(Form form, SubmittedForm input) {
    UnitOfWork.current().discard();
    return requireNonNull(form.preview()).apply(input);
  }

  private ActionResult carryOut(Visit visit, FormState state, SubmittedForm input) {
    Optional<String> entry = log.begin(visit.user().id(), state.form().title(), state.id());
    if (entry.isEmpty()) {
      return alreadySent(visit);
    }
    ActionResult done = state.form().carryOut(input);
    done.objectId().or(visit::idInPath).ifPresent(id -> log.concerns(entry.get(), id));
    return done;
  }

  /** The action stands whatever comes of this, so a refusal is told on the next page. */
  private ActionResult afterCommit(Visit visit, ActionResult done) {
    Supplier<ActionResult> later = done.later();
    try {
      return later == null ? done : transactions.call(visit.context(), later);
    } catch (Refusal declined) {
      return ActionResult.to(done.path(), refusals.explain(visit, declined).message())
          .tone(Tone.BAD);
    }
  }

  private void show(Visit visit, FormState state) {
    int status = state.problem() == null ? 200 : state.problem().status();
    if (visit.call().isForDialog()) {
      visit
          .call()
          .html(
              status,
              ConsoleHtml.render(
                  "kit/dialog", Map.of("view", new ConsoleView(visit), "it", state)));
    } else {
      frames.show(visit, status, Screen.titled(state.form().title()).add(state));
    }
  }
}
