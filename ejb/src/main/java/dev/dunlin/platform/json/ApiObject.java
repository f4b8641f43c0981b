package dev.dunlin.platform.json;

import java.util.Optional;

/** A record that is an object's JSON, in the API and in events alike. */
public interface ApiObject {
  String id();

  String object();

  /** An object that holds money, or decides recurring revenue, says here what it bears on. */
  default Optional<BookSubject> bookSubject() {
    return Optional.empty();
  }
}
