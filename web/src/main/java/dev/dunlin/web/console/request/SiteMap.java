package dev.dunlin.web.console.request;

import dev.dunlin.identity.ConsoleUser;
import java.util.Optional;

/** What a page needs to know of the other pages, to link to them. */
public interface SiteMap {
  String ROOT = "/console";

  /** Whether the URL has a page or an action that this user may use. */
  boolean admits(ConsoleUser user, String url);

  boolean isAction(String url);

  /** The path of the page of the object with this id, if it has one. */
  Optional<String> pathOf(String id);
}
