package dev.dunlin.platform.json;

import tools.jackson.databind.node.ObjectNode;

/** A parsed request body. In a form every value is text, so its numbers are read from text. */
public record Input(ObjectNode fields, boolean isForm) {
  public static final int MAX_DEPTH = 32;

  public static Input none() {
    return new Input(Json.object(null), false);
  }
}
