package dev.dunlin.web.console;

import dev.dunlin.identity.AccountChoices;
import dev.dunlin.identity.ConsoleSessions;
import dev.dunlin.platform.account.AccountService;
import dev.dunlin.platform.account.AccountView;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.restore.Hold;
import dev.dunlin.web.console.kit.ConsoleView;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Flash;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.ConsoleHtml;
import dev.dunlin.web.console.request.ErrorExplainer;
import dev.dunlin.web.console.request.UnsentForm;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a screen into the frame that all pages share: navigation, account switcher and flash. */
@ApplicationScoped
public class PageLayout {
  /**
   * What the frame shows.
   *
   * @param account the one that the navigation leads into, also from a page outside it
   */
  public record Frame(
      @Nullable AccountView account,
      List<AccountChoices.AccountChoice> choices,
      List<Navigation.Group> navigation,
      @Nullable Flash flash,
      boolean isNodeHeld,
      String csrf) {}

  private static final PageRequest A_FEW = new PageRequest(6, null, null);

  @Inject Transactions transactions;
  @Inject ConsoleSessions sessions;
  @Inject AccountChoices choices;
  @Inject AccountService accounts;
  @Inject CsrfTokens csrf;
  @Inject Hold hold;

  void show(Visit visit, int status, Screen screen) {
    Frame frame = transactions.call(CallContext.SYSTEM, () -> frame(visit));
    visit
        .call()
        .html(
            status,
            ConsoleHtml.render(
                "frame", Map.of("view", new ConsoleView(visit), "frame", frame, "screen", screen)));
  }

  void showProblem(Visit visit, ErrorExplainer.Problem problem) {
    if (visit.call().isForDialog()) {
      BrowserServlet.showProblem(visit.call(), problem, false);
      return;
    }
    Facts typed = new Facts();
    UnsentForm.of(visit.call())
        .texts()
        .forEach(text -> typed.and(text.getKey(), Ui.code(text.getValue())));
    show(
        visit,
        problem.status(),
        Screen.titled(problem.title())
            .add(Ui.empty(problem.message(), "", Ui.button("Go back", visit.above())))
            .when(!typed.all().isEmpty(), page -> page.add("What you typed", typed)));
  }

  private Frame frame(Visit visit) {
    ConsoleSessions.SignedIn session = visit.session();
    AccountView account =
        visit.accountId() == null
            ? choices.usual(session).map(id -> accounts.get(id, null)).orElse(null)
            : visit.account();
    Optional<String> flash =
        session.hasFlash() && !visit.call().isFromScript()
            ? sessions.takeFlash(session.id())
            : Optional.empty();
    return new Frame(
        account,
        Stream.of(true, false)
            .flatMap(live -> choices.list(session.user(), null, live, A_FEW).data().stream())
            .toList(),
        Navigation.of(visit, account),
        flash.map(json -> Json.read(json, Flash.class)).orElse(null),
        hold.isOn(),
        csrf.of(session.id()));
  }
}
