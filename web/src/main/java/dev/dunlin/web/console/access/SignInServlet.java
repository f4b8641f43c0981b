package dev.dunlin.web.console.access;

import dev.dunlin.identity.SignInService;
import dev.dunlin.platform.Refusal;
import dev.dunlin.web.console.BrowserServlet;
import dev.dunlin.web.console.ConsoleServlet;
import dev.dunlin.web.console.request.BrowserCall;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;

/** The sign-in page. */
@WebServlet(ConsoleServlet.SIGN_IN)
public class SignInServlet extends BrowserServlet {
  private static final long serialVersionUID = 1L;

  @Inject transient SignInService signIn;
  @Inject transient SignInPage page;

  @Override
  protected void answer(BrowserCall call) {
    String next = call.query().first("next");
    if (!call.isPost()) {
      page.show(call, next, "", null);
      return;
    }
    String username = call.form().first("username").strip();
    try {
      page.checkForm(call);
      page.enter(
          call, signIn.withPassword(username, call.form().first("password"), call.address()), next);
    } catch (Refusal refusal) {
      page.show(call, next, username, refusal);
    }
  }
}
