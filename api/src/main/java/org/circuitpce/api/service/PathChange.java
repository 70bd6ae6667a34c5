/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.service;

/**
 * What an operator's command did.
 *
 * @param changed false if there was nothing to send
 */
public record PathChange(boolean changed, PathDescription oldPath, PathDescription newPath) {
}
