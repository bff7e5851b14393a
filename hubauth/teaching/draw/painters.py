"""How the painters appear in figures. They recur through the course, so each keeps one place."""

# By label: a short name, and x and y. The old masters stand on the left, and the moderns on the
# right. The places came from a long search for few crossings and wide angles between edges.
PAINTERS = {
    "Leonardo da Vinci": ("Leonardo", 0.00, 1.83),
    "Michelangelo": ("Michelangelo", 0.88, 2.88),
    "Rembrandt": ("Rembrandt", 0.83, 0.84),
    "Peter Paul Rubens": ("Rubens", 1.67, 1.87),
    "Edgar Degas": ("Degas", 2.16, 3.60),
    "Pierre-Auguste Renoir": ("Renoir", 3.90, 3.14),
    "Claude Monet": ("Monet", 3.25, 2.01),
    "Édouard Manet": ("Manet", 5.41, 3.60),
    "Paul Cézanne": ("Cézanne", 4.68, 2.12),
    "Vincent van Gogh": ("Van Gogh", 2.83, 0.87),
    "Henri Matisse": ("Matisse", 6.26, 2.10),
    "Pablo Picasso": ("Picasso", 5.44, 1.05),
    "Egon Schiele": ("Schiele", 4.09, 0.14),
    "Gustav Klimt": ("Klimt", 6.19, 0.00),
}
