package dev.dunlin.platform.json;

/** A record that is an object's JSON, in the API and in events alike. */
public interface ApiObject {
  String id();

  String object();
}
