package dev.dunlin.platform.json;

/** The answer to a DELETE. */
public record Deleted(String id, String object, boolean deleted) implements ApiObject {
  public static Deleted of(ApiObject gone) {
    return new Deleted(gone.id(), gone.object(), true);
  }
}
