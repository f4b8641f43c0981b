package dev.dunlin.web.conventions;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.db.PageRequest;
import jakarta.ws.rs.QueryParam;
import org.jspecify.annotations.Nullable;

/** The query parameters of every list. */
public class Paging {
  @QueryParam("limit")
  @Nullable Integer limit;

  @QueryParam("starting_after")
  @Nullable String startingAfter;

  @QueryParam("ending_before")
  @Nullable String endingBefore;

  public PageRequest request() {
    return new PageRequest(
        requireNonNullElse(limit, PageRequest.DEFAULT_LIMIT), startingAfter, endingBefore);
  }
}
