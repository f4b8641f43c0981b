package dev.dunlin.processor;

/** Something that not every processor can do. */
public enum Capability {
  /** It stores each call's reference, and lists what it has under one. */
  REFERENCES
}
