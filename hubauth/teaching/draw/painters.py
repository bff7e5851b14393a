"""How the painters appear in figures. They recur all through the course, so each keeps one place."""

# By label: a short name, and x and y. The old masters stand on the left, and the moderns on the
# right. The places came from a long search for few crossings and wide angles between edges.
PAINTERS = {
    "Leonardo da Vinci": ("Leonardo", 0.0, 1.6),
    "Michelangelo": ("Michelangelo", 0.7, 2.9),
    "Rembrandt": ("Rembrandt", 0.6, 0.2),
    "Peter Paul Rubens": ("Rubens", 1.2, 1.6),
    "Edgar Degas": ("Degas", 2.6, 2.8),
    "Pierre-Auguste Renoir": ("Renoir", 3.6, 3.2),
    "Claude Monet": ("Monet", 2.9, 1.6),
    "Édouard Manet": ("Manet", 4.8, 2.9),
    "Paul Cézanne": ("Cézanne", 4.0, 1.7),
    "Vincent van Gogh": ("Van Gogh", 2.8, 0.3),
    "Henri Matisse": ("Matisse", 5.4, 1.9),
    "Pablo Picasso": ("Picasso", 5.4, 0.8),
    "Egon Schiele": ("Schiele", 4.2, 0.0),
    "Gustav Klimt": ("Klimt", 5.8, 0.0),
}
