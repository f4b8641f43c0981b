package dev.dunlin.it.api.routes;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.api.Operation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request that works, from {@code requests.txt}. With no {@code refusal} it must succeed. */
record Example(Operation route, Request request, @Nullable Integer refusal) {
  /** In the document's order. A route with none, if it needs one, is simply absent. */
  static List<Example> all(Contract contract) {
    List<Example> listed = new ArrayList<>();
    for (String line : Request.linesOf("requests.txt")) {
      Integer refusal =
          Character.isDigit(line.charAt(0)) ? Integer.valueOf(line.substring(0, 3)) : null;
      Request request = Request.parse(refusal == null ? line : line.substring(4));
      listed.add(new Example(contract.routeOf(request), request, refusal));
    }
    List<Example> all = new ArrayList<>();
    for (Operation route : contract.routes()) {
      List<Example> own = listed.stream().filter(example -> example.route().equals(route)).toList();
      all.addAll(own);
      if (own.isEmpty() && route.isRead() && !route.takesId()) {
        all.add(new Example(route, new Request("GET", route.path(), null), null));
      }
    }
    return all;
  }

  boolean expects(ApiResponse answer) {
    return refusal == null ? answer.succeeded() : answer.status() == refusal;
  }

  /** The first step of the path after /v1. */
  String resource() {
    return route.path().split("/")[2];
  }

  @Override
  public String toString() {
    return request.toString();
  }
}
