package dev.dunlin.web.hosted;

import dev.dunlin.hosted.Visitor;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.link.SignedLink;
import jakarta.ws.rs.core.Response;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** One request by an admitted visitor. */
record PageVisit(
    Visitor visitor,
    HostedRequest request,
    Transactions transactions,
    CallContext context,
    FormState form) {
  private static final int MOST_RELOADS = 10;
  private static final int RELOAD_SECONDS = 2;

  SignedLink link() {
    return visitor.link();
  }

  <T> T call(Supplier<T> work) {
    return transactions.call(context, work);
  }

  void run(Runnable work) {
    transactions.run(context, work);
  }

  PageVisit refused(Refusal why) {
    return new PageVisit(visitor, request, transactions, context, form.refused(why));
  }

  /** Whether the customer has just acted, and the page has not yet given up on the outcome. */
  boolean isWaiting() {
    return request.waited() >= 0 && request.waited() < MOST_RELOADS;
  }

  boolean isBackFromProcessor() {
    return isWaiting() && request.back != null;
  }

  Response show(int status, String template, Map<String, ?> model) {
    return page(status, template, model).build();
  }

  Response show(String template, Map<String, ?> model) {
    return show(form.status(), template, model);
  }

  /** A page that reloads itself a few times. It must have nothing to type into. */
  Response waitAt(String url) {
    String again =
        url + (request.back == null ? "" : "&back=1") + "&wait=" + (request.waited() + 1);
    return page(200, "waiting", Map.of("url", url))
        .header("Refresh", RELOAD_SECONDS + "; url=" + again)
        .build();
  }

  /** Where to go after a form that may have moved money. */
  Response awaitAt(String url) {
    return Rendering.redirect(url + "&wait=0").build();
  }

  private Response.ResponseBuilder page(int status, String template, Map<String, ?> model) {
    Map<String, Object> all = new HashMap<>(model);
    all.put("form", form);
    return Rendering.page(status, template, visitor, all);
  }
}
