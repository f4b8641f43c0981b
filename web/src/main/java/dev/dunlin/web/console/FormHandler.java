package dev.dunlin.web.console;

import static java.util.Objects.requireNonNull;

import dev.dunlin.identity.ActionLog;
import dev.dunlin.identity.ConsoleSessions;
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
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Shows a form, previews it, and carries it out once, in one transaction with its log entry. */
@ApplicationScoped
public class FormHandler {
  @Inject Transactions transactions;
  @Inject Binder binder;
  @Inject ActionLog log;
  @Inject ConsoleSessions sessions;
  @Inject CsrfTokens csrf;
  @Inject PageLayout frames;
  @Inject ErrorExplainer problems;

  void serve(Visit visit, Form form) {
    BrowserCall call = visit.call();
    String token = csrf.of(visit.session().id());
    if (!call.isPost()) {
      show(visit, 200, FormState.fresh(form, visit.zone(), token));
      return;
    }
    FormState state = FormState.posted(form, call.form(), token);
    ActionResult done;
    try {
      SubmittedForm input =
          new SubmittedForm(form, call.form(), visit.zone(), binder, call::upload);
      if (state.needsPreview()) {
        show(
            visit,
            200,
            state.previewing(transactions.call(visit.context(), () -> preview(form, input))));
        return;
      }
      try {
        done = transactions.call(visit.context(), () -> carryOut(visit, state, input));
      } catch (Refusal refused) {
        if (!refused.code().equals(Promised.TERMS_CHANGED)) {
          throw refused;
        }
        Object now = transactions.call(visit.context(), () -> preview(form, input));
        show(visit, 409, state.previewingAgain(now));
        return;
      }
    } catch (RuntimeException failure) {
      ErrorExplainer.Problem problem = problems.of(failure);
      show(visit, problem.status(), state.refused(problem));
      return;
    }
    ActionResult last = afterCommit(visit, done);
    transactions.run(
        CallContext.SYSTEM,
        () -> sessions.leaveFlash(visit.session().id(), Json.write(last.flash())));
    call.redirect(visit.url(last.path()));
  }

  private static Object preview(Form form, SubmittedForm input) {
    UnitOfWork.current().discard();
    return requireNonNull(form.preview()).apply(input);
  }

  private ActionResult carryOut(Visit visit, FormState state, SubmittedForm input) {
    Optional<String> entry = log.begin(visit.user().id(), state.form().title(), state.id());
    if (entry.isEmpty()) {
      return ActionResult.to(
              visit.above(), "That form had been sent already, so nothing was done again.")
          .tone(Tone.INFO);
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
      return ActionResult.to(done.path(), problems.of(declined).message()).tone(Tone.BAD);
    }
  }

  private void show(Visit visit, int status, FormState state) {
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
