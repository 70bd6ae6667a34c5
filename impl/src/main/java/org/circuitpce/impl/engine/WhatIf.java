/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

/** A question that is answered by playing the real thing on a copy. It may be run on any thread, once. */
@FunctionalInterface
public interface WhatIf<T> {
    T run();
}
