package dev.sojourn.model.rules.syntax;

/**
 * A name as it is written.
 *
 * @param text without any quotes
 * @param place of its first character
 */
public record Name(String text, Place place) {}
