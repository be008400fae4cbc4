package org.dualfleet.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/**
 * Wraps what Spark caches, shuffles, broadcasts or collects, so that it is serialised as Java does
 * it even where the cluster is set to Kryo, which cannot serialise records.
 */
@DefaultSerializer(JavaSerializer.class)
public record Box<T>(T content) implements Serializable {}
