package dev.dunlin.web.pipeline;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.ApiKeyRole;
import dev.dunlin.platform.json.InputLimits;
import dev.dunlin.platform.trace.Telemetry;
import dev.dunlin.web.conventions.ApiCall;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Route;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.ext.Provider;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Once a route is chosen: whether the key may use it, and that it is sent nothing it would ignore.
 */
@Provider
@RequestScoped
public class AuthorizationFilter implements ContainerRequestFilter {
  private static final Map<Method, Route> ROUTES = new ConcurrentHashMap<>();

  @Context ResourceInfo resource;
  @Inject ApiCall call;

  @Override
  public void filter(ContainerRequestContext request) {
    if (Telemetry.isOn()) {
      call.routeTo(RouteName.of(resource));
    }
    if (!resource.getResourceClass().isAnnotationPresent(ApiResource.class)) {
      return;
    }
    Route route = ROUTES.computeIfAbsent(resource.getResourceMethod(), Route::of);
    checkPermission(route, call.accepted());
    request
        .getUriInfo()
        .getQueryParameters()
        .forEach(
            (name, values) -> {
              if (!route.takesInQuery(name)) {
                throw Refusal.unknown(name);
              }
              if (values.size() > 1) {
                throw Refusal.invalid(name, "is given more than once");
              }
              InputLimits.checkText(name + values.get(0), name);
            });
    if (route.body().isEmpty()) {
      call.input().fields().propertyNames().stream()
          .findFirst()
          .ifPresent(
              name -> {
                throw Refusal.unknown(name);
              });
    }
    call.succeedWith(route.successStatus());
  }

  private static void checkPermission(Route route, ApiCall.Accepted request) {
    if (route.isOperatorOnly() != request.caller().isOperator()) {
      throw new Refusal(
          Refusal.Kind.PERMISSION_ERROR,
          "wrong_key",
          route.isOperatorOnly()
              ? "This route takes the operator's key (op_…)."
              : "This route takes an account's key (sk_…).",
          null);
    }
    if ((request.isWrite() || route.revealsSecret())
        && request.caller().role() == ApiKeyRole.READ_ONLY) {
      throw new Refusal(
          Refusal.Kind.PERMISSION_ERROR,
          "read_only_key",
          "A read-only key can neither write nor read secrets.",
          null);
    }
  }
}
