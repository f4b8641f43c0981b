package dev.dunlin.web.console;

import dev.dunlin.identity.AccountChoices;
import dev.dunlin.identity.ConsoleSessions;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.AccountService;
import dev.dunlin.platform.account.AccountView;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.request.BrowserCall;
import dev.dunlin.web.console.request.Parameters;
import dev.dunlin.web.console.request.Reply;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.MultipartConfig;
import jakarta.servlet.annotation.WebServlet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The one way to every page and action: it checks the session, the account, the role and CSRF. */
@WebServlet(ConsoleRoutes.ROOT + "/*")
@MultipartConfig(maxRequestSize = 201L * 1024 * 1024, fileSizeThreshold = 64 * 1024)
public class ConsoleServlet extends BrowserServlet {
  public static final String SESSION_COOKIE = "dunlin_session";
  public static final String SIGN_IN = ConsoleRoutes.ROOT + "/sign-in";

  private static final long serialVersionUID = 1L;

  private final transient ConsoleRoutes routes = new ConsoleRoutes();

  @Inject @Any transient Instance<ConsolePages> pages;
  @Inject transient Transactions transactions;
  @Inject transient ConsoleSessions sessions;
  @Inject transient AccountChoices choices;
  @Inject transient AccountService accounts;
  @Inject transient CsrfTokens csrf;
  @Inject transient PageLayout frames;
  @Inject transient FormHandler submissions;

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
      boolean canReturn = !call.isPost() && !call.isFromScript() && !isRoot(call);
      call.redirect(
          SIGN_IN
              + (canReturn
                  ? "?next=" + Parameters.encode(call.path() + call.query().asQuery())
                  : ""));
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
      serve(call, session);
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
    Visit visit =
        new Visit(call, session, open(session, match.accountId()), match.variables(), routes);
    try {
      if (!route.admits(session.user(), match.accountId())) {
        throw new Refusal(
            Refusal.Kind.PERMISSION_ERROR,
            "role_forbids",
            "Only " + route.whoMay() + " can do this.",
            null);
      }
      if (call.isPost()) {
        csrf.check(call, session.id());
      }
      // Rolled back, so that no page changes anything past the checks and the log of an action.
      Object answer =
          transactions.call(
              visit.context(),
              () -> {
                UnitOfWork.current().discard();
                return route.handle(visit);
              });
      reply(visit, answer);
    } catch (Refusal refusal) {
      frames.showProblem(visit, problems.of(refusal));
    }
  }

  private void reply(Visit visit, Object answer) {
    BrowserCall call = visit.call();
    if (answer instanceof Form form) {
      submissions.serve(visit, form);
    } else if (answer instanceof Reply.Redirect redirect) {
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
