package dev.dunlin.web.conventions;

import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;

/** Answers that are saved as files. */
public final class Downloads {
  private Downloads() {}

  /** The body is written once the route's transaction has ended. The name comes from code. */
  public static Response of(String fileName, String textType, StreamingOutput body) {
    return Response.ok(body, textType + ";charset=UTF-8")
        .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + fileName + "\"")
        .build();
  }
}
