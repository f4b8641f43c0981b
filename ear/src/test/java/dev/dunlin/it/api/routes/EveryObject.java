package dev.dunlin.it.api.routes;

import dev.dunlin.it.Deployed;
import dev.dunlin.it.Sandbox;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** A sandbox with objects of every kind, in the states that {@code objects.txt} describes. */
public final class EveryObject implements AutoCloseable {
  private final RouteFixture fixture;
  private final ExampleObjects objects;

  public EveryObject(Deployed dunlin) throws IOException {
    fixture = new RouteFixture(dunlin);
    objects = fixture.inNewAccount();
  }

  public Sandbox shop() {
    return objects.shop();
  }

  /** The id of the object with this name, which is made if it has not been. */
  public String get(String name) {
    return objects.get(name);
  }

  /** Makes them all, and returns their ids. */
  public List<String> makeAll() {
    return Stream.concat(
            Request.linesOf("objects.txt").stream().map(line -> line.split(" ", 2)[0]),
            Stream.of("import", "job_execution", "finding", "parked"))
        .map(objects::get)
        .filter(value -> value.matches("[a-z]+_[0-9a-z]{27}"))
        .distinct()
        .toList();
  }

  @Override
  public void close() {
    fixture.close();
  }
}
