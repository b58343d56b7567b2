package org.shockuq.random.map;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.shockuq.formula.Box;
import org.shockuq.formula.Segment;

/** A map of polygons, each with a value. Where they overlap the later one holds, as when a GIS draws them. */
public final class ShapeMap implements KnownField {
    /** A polygon, which may have holes, and the map's value inside it. */
    public record Area(Polygon polygon, double value) {}

    private record Indexed(int order, IndexedPointInAreaLocator locator, double value) {}

    private final STRtree areas = new STRtree();
    private final STRtree edges = new STRtree();
    private final double elsewhere;

    /** {@code elsewhere} is the value outside all the polygons. */
    public ShapeMap(List<Area> given, double elsewhere) {
        this.elsewhere = elsewhere;
        for (int order = 0; order < given.size(); order++) {
            Polygon polygon = given.get(order).polygon;
            areas.insert(
                    polygon.getEnvelopeInternal(),
                    new Indexed(order, new IndexedPointInAreaLocator(polygon), given.get(order).value));
            addEdges(polygon.getExteriorRing().getCoordinates());
            for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
                addEdges(polygon.getInteriorRingN(hole).getCoordinates());
            }
        }
        areas.build();
        edges.build();
    }

    private void addEdges(Coordinate[] ring) {
        for (int k = 1; k < ring.length; k++) {
            edges.insert(new Envelope(ring[k - 1], ring[k]), new LineSegment(ring[k - 1], ring[k]));
        }
    }

    @Override
    public boolean isStepwise() {
        return true;
    }

    @Override
    public double at(double x, double y) {
        Coordinate place = new Coordinate(x, y);
        int order = -1;
        double value = elsewhere;
        for (Object near : areas.query(new Envelope(place))) {
            Indexed area = (Indexed) near;
            if (area.order > order && area.locator.locate(place) != Location.EXTERIOR) {
                order = area.order;
                value = area.value;
            }
        }
        return value;
    }

    /** The parts of the outlines that lie in a box. */
    public List<Segment> outlinesIn(Box box) {
        List<Segment> inside = new ArrayList<>();
        edges.query(new Envelope(box.left(), box.right(), box.bottom(), box.top()), near -> {
            LineSegment edge = (LineSegment) near;
            new Segment(edge.p0.x, edge.p0.y, edge.p1.x, edge.p1.y).within(box).ifPresent(inside::add);
        });
        return inside;
    }
}
