package dev.dunlin.web.console;

import dev.dunlin.identity.AccountChoices;
import dev.dunlin.identity.ConsoleSessions;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.AccountService;
import dev.dunlin.platform.account.AccountView;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.memory.MemoryBudget;
import dev.dunlin.platform.memory.MemoryShare;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.request.BrowserCall;
import dev.dunlin.web.console.request.ErrorExplainer;
import dev.dunlin.web.console.request.Parameters;
import dev.dunlin.web.console.request.Reply;
import dev.dunlin.web.console.request.UnsentForm;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one way to every page and action: it checks the session, the account, the role and CSRF. */
@WebServlet(ConsoleRoutes.ROOT + "/*")
public class ConsoleServlet extends BrowserServlet {
  public static final String SESSION_COOKIE = "dunlin_session";
  public static final String SIGN_IN = ConsoleRoutes.ROOT + "/sign-in";

  private static final long serialVersionUID = 1L;
  private static final ErrorExplainer.Problem SIGNED_OUT =
      new ErrorExplainer.Problem(
          403,
          "Your session has ended, so nothing was changed. What you typed is kept in this tab. Sign in again, and then go on here.",
          null);

  private final transient ConsoleRoutes routes = new ConsoleRoutes();

  @Inject @Any transient Instance<ConsolePages> pages;
  @Inject transient Transactions transactions;
  @Inject transient ConsoleSessions sessions;
  @Inject transient AccountChoices choices;
  @Inject transient AccountService accounts;
  @Inject transient CsrfTokens csrf;
  @Inject transient PageLayout frames;
  @Inject transient FormHandler submissions;
  @Inject transient PageRefusals refusals;

  @Override
  public void init() {
    pages.forEach(bean -> bean.addTo(routes));
  }

  @Override
  protected void answer(BrowserCall call) {
    Optional<ConsoleSessions.SignedIn> found =
        call.cookie(SESSION_COOKIE)
            .flatMap(token -> transactions.call(CallContext.SYSTEM, () -> sessions.resume(token)));
    if (found.isEmpty()) {
      askToSignIn(call);
      return;
    }
    ConsoleSessions.SignedIn session = found.get();
    if (isRoot(call)) {
      call.redirect(
          transactions
              .call(CallContext.SYSTEM, () -> choices.usual(session))
              .map(id -> Visit.urlIn(id, ""))
              .orElse(ConsoleRoutes.ROOT + "/accounts"));
    } else if (call.isPost() && call.path().equals(ConsoleRoutes.ROOT + "/sign-out")) {
      csrf.check(call, session.id());
      transactions.run(CallContext.SYSTEM, () -> sessions.end(session.id()));
      call.setCookie(SESSION_COOKIE, "");
      call.redirect(SIGN_IN);
    } else {
      MemoryBudget.REQUESTS.run(() -> serve(call, session));
    }
  }

  private void serve(BrowserCall call, ConsoleSessions.SignedIn session) {
    ConsoleRoutes.Match match =
        routes
            .match(call.path())
            .filter(found -> found.accountId() == null || session.user().mayOpen(found.accountId()))
            .filter(found -> found.route().isAction() || !call.isPost())
            .orElseThrow(() -> Refusal.notFound("page", call.path(), null));
    ConsoleRoute route = match.route();
    Visit visit = visit(call, session, match);
    try {
      if (!route.admits(session.user(), match.accountId())) {
        throw new Refusal(
            Refusal.Kind.PERMISSION_ERROR,
            "role_forbids",
            "Only " + route.whoMay() + " can do this.",
            null);
      }
      if (route.isAction()) {
        submissions.serve(visit, forms(visit, match));
      } else {
        showPage(visit, route);
      }
    } catch (Refusal refusal) {
      frames.showProblem(visit, refusals.explain(visit, refusal));
    }
  }

  /** A redirect would lose what has been typed. */
  private static void askToSignIn(BrowserCall call) {
    if (call.isPost() && (call.isForDialog() || UnsentForm.of(call).exists())) {
      showProblem(call, SIGNED_OUT, true);
      return;
    }
    boolean canReturn = !call.isPost() && !call.isFromScript() && !isRoot(call);
    call.redirect(
        SIGN_IN
            + (canReturn
                ? "?next=" + Parameters.encode(call.path() + call.query().asQuery())
                : ""));
  }

  /** A form that is made again needs the account as it is then, since it may edit that. */
  private Supplier<Form> forms(Visit first, ConsoleRoutes.Match match) {
    Iterator<Visit> visits =
        Stream.iterate(first, earlier -> visit(first.call(), first.session(), match)).iterator();
    return () -> (Form) handle(match.route(), visits.next());
  }

  private Visit visit(
      BrowserCall call, ConsoleSessions.SignedIn session, ConsoleRoutes.Match match) {
    return new Visit(call, session, open(session, match.accountId()), match.variables(), routes);
  }

  /** Rolled back, so that no page changes anything past the checks and the log of an action. */
  private Object handle(ConsoleRoute route, Visit visit) {
    return transactions.call(
        visit.context(),
        () -> {
          UnitOfWork.current().discard();
          return route.handle(visit);
        });
  }

  /** A filter that is refused is left out, and the page says so. A download is not made. */
  private void showPage(Visit visit, ConsoleRoute route) {
    List<Refusal> refused = new ArrayList<>();
    Object answer = null;
    while (answer == null) {
      try {
        answer = MemoryShare.read(() -> handle(route, visit));
      } catch (Refusal refusal) {
        if (refusal.param() == null || !visit.ignoreFilter(refusal.param())) {
          throw refused.isEmpty() ? refusal : refused.get(0);
        }
        refused.add(refusal);
      }
    }
    if (refused.isEmpty()) {
      reply(visit, answer);
    } else if (answer instanceof Screen screen) {
      Form filters = screen.filtersAsForm();
      for (Refusal refusal : refused) {
        screen.warn(
            refusals.explain(visit, filters, visit.query(), refusal).message()
                + " That filter is not applied.");
      }
      frames.show(visit, problems.of(refused.get(0)).status(), screen);
    } else {
      throw refused.get(0);
    }
  }

  private void reply(Visit visit, Object answer) {
    BrowserCall call = visit.call();
    if (answer instanceof Reply.Redirect redirect) {
      call.redirect(visit.url(redirect.path()));
    } else if (answer instanceof Reply.Download file) {
      call.header(
          "Content-Disposition",
          "attachment; filename=\"" + file.fileName().replaceAll("[^\\w.-]", "_") + "\"");
      call.send(200, file.mediaType(), file.body());
    } else {
      frames.show(visit, 200, (Screen) answer);
    }
  }

  private @Nullable AccountView open(ConsoleSessions.SignedIn session, @Nullable String accountId) {
    return accountId == null
        ? null
        : transactions.call(
            CallContext.SYSTEM,
            () -> {
              AccountView account = accounts.get(accountId, null);
              sessions.rememberAccount(session, accountId);
              return account;
            });
  }

  private static boolean isRoot(BrowserCall call) {
    return call.path().matches(ConsoleRoutes.ROOT + "/?");
  }
}
