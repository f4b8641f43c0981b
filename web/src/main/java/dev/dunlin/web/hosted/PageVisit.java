package dev.dunlin.web.hosted;

import dev.dunlin.hosted.Visitor;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.platform.link.SignedLink;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One request by an admitted visitor. */
record PageVisit(
    Visitor visitor,
    HostedRequest request,
    Transactions transactions,
    CallContext context,
    FormState form,
    @Nullable Notice notice) {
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
    return new PageVisit(visitor, request, transactions, context, form.refused(why), null);
  }

  /** For showing a form again, with what was typed, when nothing is wrong with it. */
  PageVisit telling(@Nullable Notice news) {
    return new PageVisit(visitor, request, transactions, context, form, news);
  }

  /** Whether the customer has just acted, and the page has not yet given up on the outcome. */
  boolean isWaiting() {
    return request.waited() >= 0 && request.waited() < MOST_RELOADS;
  }

  boolean isBackFromProcessor() {
    return request.waited() >= 0 && request.back != null;
  }

  /** Whether to say that a card may be on its way, to someone who may have entered one. */
  boolean mayHaveEnteredCard() {
    return notice != Notice.NO_CARD && form.refusal() == null;
  }

  Response show(int status, String template, Map<String, ?> model) {
    return page(status, template, model).build();
  }

  Response show(String template, Map<String, ?> model) {
    return show(form.status(), template, model);
  }

  /**
   * A page that reloads itself a few times, and then says that the wait is a long one. It must have
   * nothing to type into.
   *
   * @param startOver the words of the link for someone who did not finish on the processor's page
   */
  Response waitAt(String url, String startOver) {
    String here = url + (request.back == null ? "" : "&back=1") + "&wait=";
    if (!isWaiting()) {
      return page(200, "delayed", Map.of("checkUrl", here + 0, "url", url, "startOver", startOver))
          .build();
    }
    return page(200, "waiting", Map.of("url", here + MOST_RELOADS))
        .header("Refresh", RELOAD_SECONDS + "; url=" + here + (request.waited() + 1))
        .build();
  }

  /** Where to go after a form that may have moved money. */
  Response awaitAt(String url) {
    return Rendering.redirect(url + "&wait=0").build();
  }

  private Response.ResponseBuilder page(int status, String template, Map<String, ?> model) {
    Map<String, Object> all = new HashMap<>(model);
    all.put("form", form);
    Response.ResponseBuilder page = Rendering.page(template, visitor, notice, all).with(status);
    return link().kind() == LinkKind.INVOICE || visitor.customerId() == null
        ? page
        : page.header(HttpHeaders.SET_COOKIE, WayBack.cookieFor(link()));
  }
}
